import type { Page, Part, Region } from '../html/index.js';
import { groupBy, Tally } from './tally.js';

/** A text is the template's once it stands beside the content of this share of the template's pages, and of three. */
const REPEATED_SHARE = { outside: 0.5, inside: 0.8 };
const MIN_PAGES = 3;
/** A list of this many links is an index, whatever its words. */
const INDEX_LINKS = 40;
const CONTENTS_LINKS = 3;

function unnumbered(heading: string): string {
  return heading.replace(/^(?:\p{L}+ )?[\dA-Z]{1,4}(?:\.\d+)*\. /u, '');
}

function lengthOf(texts: string[]): number {
  return texts.reduce((sum: number, text: string): number => sum + text.length, 0);
}

/** Links that only repeat the site's own headings. Whoever searches for those words wants the page that they lead to. */
function isTableOfContents({ links }: Region, headings: Set<string>): boolean {
  if (links.length < CONTENTS_LINKS) return false;
  return links.filter((words: string): boolean => headings.has(unnumbered(words))).length >= links.length * 0.8;
}

function isTemplate(
  { kind, prose, links }: Region,
  isRepeated: (text: string) => boolean,
  titles: Set<string>,
): boolean {
  if (kind === 'inside') return prose.length + links.length > 0 && prose.every(isRepeated) && links.every(isRepeated);
  if (links.length < CONTENTS_LINKS && !prose.some(isRepeated) && !links.some(isRepeated)) return false;
  // Breadcrumbs and page turners spell out titles. A footer may have a date of its own.
  const own = prose.filter((text: string): boolean => !isRepeated(text) && !(links.length > 0 && titles.has(text)));
  return lengthOf(own) <= (lengthOf(prose) + lengthOf(links)) / 10;
}

function emptied(page: Page, regions: Region[], keepLinks: Set<Region>): Part[] {
  const parts = [...page.parts];
  for (const region of regions) {
    for (let at = region.start; at < region.end; at++) {
      parts[at] = { text: '', ids: parts[at].ids, links: keepLinks.has(region) ? parts[at].links : undefined };
    }
  }
  return parts;
}

function removeFromTemplate(pages: Page[], titles: Set<string>, headings: Set<string>): void {
  const occurrences = new Tally();
  for (const { regions } of pages) {
    const texts = regions.flatMap(({ kind, prose, links }: Region): string[] =>
      kind === 'list' ? links : [...prose, ...links],
    );
    for (const text of new Set(texts)) occurrences.add(text);
  }
  for (const page of pages) {
    const lists = page.regions.filter((region: Region): boolean => region.kind === 'list');
    const contents = lists.filter((list: Region): boolean => isTableOfContents(list, headings));
    const indexes = lists.filter(
      (list: Region): boolean => list.links.length >= INDEX_LINKS && !contents.includes(list),
    );
    const template = page.regions.filter((region: Region): boolean => {
      const kind = region.kind === 'list' ? 'inside' : region.kind;
      const least = Math.max(MIN_PAGES, pages.length * REPEATED_SHARE[kind]);
      return isTemplate({ ...region, kind }, (text: string): boolean => occurrences.of(text) >= least, titles);
    });
    const parts = emptied(page, [...contents, ...indexes, ...template], new Set(indexes));
    // Where nothing else is left, the text that repeats is what the page has to say.
    const saysNothing = template.length > 0 && !parts.some((part: Part): boolean => part.text !== '');
    const kept = saysNothing ? template.findIndex(isPlainText) : -1;
    page.parts =
      kept < 0 ? parts : emptied(page, [...contents, ...indexes, ...template.toSpliced(kept, 1)], new Set(indexes));
    page.regions = [];
  }
}

function isPlainText(region: Region): boolean {
  return region.kind === 'inside' && region.links.length === 0;
}

/** Empties the parts that only the whole site shows to be chrome: its templates, and tables of contents. */
export function removeChrome(pages: Page[]): void {
  const titles = new Set<string>();
  const headings = new Set<string>();
  for (const { head, parts } of pages) {
    const lead = parts.find((part: Part): boolean => part.level === 1);
    for (const title of [head.title, lead?.heading]) if (title) titles.add(title);
    for (const { heading } of parts) if (heading) headings.add(unnumbered(heading));
  }
  for (const title of titles) headings.add(unnumbered(title));
  const templates = groupBy(pages, ({ head }: Page): string => `${head.language} ${head.stylesheet}`);
  for (const template of templates) removeFromTemplate(template, titles, headings);
}
