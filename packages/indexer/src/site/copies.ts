import type { Section } from '@thumbindex/core';
import { pageKey } from '../html/index.js';
import type { Report } from './report.js';
import type { Outline } from './sections.js';
import { groupBy, Tally } from './tally.js';

/** Shorter texts are equal by chance. */
const MIN_PAGE_TEXT = 200;
const MIN_SECTION_TEXT = 40;
/** A text on more pages than this is boilerplate, not a sign that one copies another. */
const MAX_HOLDERS = 4;
const COPIED_SHARE = 0.7;
const MIN_ORIGINALS = 3;
const PRINT_PATH = /(?:^|[/._-])print(?:able|er-friendly)?(?:[/._-]|$)/i;

function lengthOf({ sections }: Outline): number {
  return sections.reduce((sum: number, { text }: Section): number => sum + text.length, 0);
}

/** Of equal pages, the original is the one that names no other as canonical, is not for print and has the shortest path. */
function byOriginality({ page: a }: Outline, { page: b }: Outline): number {
  const demerits = (page: typeof a): number =>
    Number(page.canonical !== undefined) + Number(PRINT_PATH.test(page.file));
  return demerits(a) - demerits(b) || a.file.length - b.file.length;
}

/** The pages that another page equals, or that name as canonical a page with the same title. */
function duplicates(outlines: Outline[]): Outline[] {
  const byKey = new Map(outlines.map((outline: Outline): [string, Outline] => [pageKey(outline.page.file), outline]));
  const aliases = outlines.filter(({ page, title }: Outline): boolean => {
    const original = page.canonical === undefined ? undefined : byKey.get(page.canonical);
    return original?.title === title && original.page.canonical === undefined && sameValues(original, { page });
  });
  const long = outlines.filter((outline: Outline): boolean => lengthOf(outline) >= MIN_PAGE_TEXT);
  const equals = groupBy(long, (outline: Outline): string => `${lengthOf(outline)} ${outline.title}`)
    .filter((alike: Outline[]): boolean => alike.length > 1)
    .flatMap((alike: Outline[]): Outline[][] =>
      groupBy(alike, ({ page, sections }: Outline): string => JSON.stringify([page.filters, page.meta, sections])),
    )
    .flatMap((equal: Outline[]): Outline[] => equal.sort(byOriginality).slice(1));
  return [...aliases, ...equals];
}

function sameValues({ page: a }: Pick<Outline, 'page'>, { page: b }: Pick<Outline, 'page'>): boolean {
  return JSON.stringify(a.filters) === JSON.stringify(b.filters);
}

/** A text's length and a sample of its characters, which is enough to tell sections apart. */
function fingerprint(text: string): number {
  let hash = 0;
  const step = Math.ceil(text.length / 48);
  for (let at = 0; at < text.length; at += step) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash ^ Math.imul(text.length, 0x9e3779b1)) >> 1;
}

/**
 * Finds the pages that gather others, such as a whole manual on one page or a blog's front page, and takes out of
 * them what the originals hold. Returns those with next to nothing of their own, and print versions.
 */
function trimCompilations(outlines: Outline[]): Outline[] {
  const lengths = new Map(outlines.map((outline: Outline): [Outline, number] => [outline, lengthOf(outline)]));
  const size = (outline: Outline): number => lengths.get(outline) ?? 0;
  const holders = new Map<number, Outline[]>();
  const prints = outlines.map((outline: Outline): number[] =>
    outline.sections.map(({ text }: Section): number => {
      const print = fingerprint(text);
      const pages = holders.get(print);
      if (!pages) holders.set(print, [outline]);
      else if (pages.length <= MAX_HOLDERS && pages.at(-1) !== outline) pages.push(outline);
      return print;
    }),
  );

  return outlines.filter((outline: Outline, page: number): boolean => {
    const isPrint = PRINT_PATH.test(outline.page.file);
    const isOriginal = (other: Outline): boolean =>
      isPrint ? !PRINT_PATH.test(other.page.file) : size(other) < size(outline) * 0.8;
    const taken = new Tally<Outline>();
    const own = outline.sections.filter(({ text }: Section, at: number): boolean => {
      const pages = holders.get(prints[page][at]) ?? [];
      const originals = text.length < MIN_SECTION_TEXT || pages.length > MAX_HOLDERS ? [] : pages.filter(isOriginal);
      for (const original of originals) taken.add(original, text.length);
      return originals.length === 0;
    });
    const ownLength = lengthOf({ ...outline, sections: own });
    if (taken.size === 0 || ownLength > size(outline) * (1 - COPIED_SHARE)) return false;
    if (isPrint) return true;
    const whole = [...taken].filter(([original, length]: [Outline, number]): boolean => length >= size(original) / 2);
    if (whole.length < MIN_ORIGINALS) return false;
    const [top] = outline.sections;
    outline.sections = [
      own[0] === top ? top : { ...top, text: '', weights: undefined },
      ...own.filter((section: Section): boolean => section !== top && section.text !== ''),
    ];
    return ownLength === 0;
  });
}

/** Leaves out print versions, single-page editions and other copies, which would crowd out the pages they copy. */
export function withoutCopies(outlines: Outline[], report: Report): Outline[] {
  const copies = new Set<Outline>();
  const isKept = (outline: Outline): boolean => !copies.has(outline);
  for (const translation of groupBy(outlines, ({ page }: Outline): string => page.head.language ?? '')) {
    for (const copy of duplicates(translation)) copies.add(copy);
    for (const copy of trimCompilations(translation.filter(isKept))) copies.add(copy);
  }
  for (const { page } of copies) report.skip(page.file, 'copy');
  return outlines.filter(isKept);
}
