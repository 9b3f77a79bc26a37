import type { Section } from '@thumbindex/core';
import { pageKey } from '../html/index.js';
import type { Outline } from './sections.js';

interface Link {
  to: Outline;
  section: Section;
  words: string;
  repeats: number;
}

/** Scores saturate long before this many pages link to a section with the same words. */
const MAX_REPEATS = 32;
/** A site that is served below the root may write links such as /project/docs/page.html. */
const MAX_BASE_DEPTH = 3;

function pageFinder(outlines: Outline[]): (key: string) => Outline | undefined {
  const byKey = new Map<string, Outline>();
  for (const outline of outlines) byKey.set(pageKey(outline.page.path ?? outline.page.file), outline);
  for (const outline of outlines) byKey.set(pageKey(outline.page.file), outline);
  const topLevel = new Set([...byKey.keys()].map((key: string): string => key.split('/')[0]));
  return (key: string): Outline | undefined => {
    let rest = key;
    for (let depth = 0; depth < MAX_BASE_DEPTH && rest.includes('/') && !topLevel.has(rest.split('/')[0]); depth++) {
      rest = rest.slice(rest.indexOf('/') + 1);
    }
    return byKey.get(rest);
  };
}

/** Gives each section the words of the links that lead to it from other pages in the same language. */
export function addIncomingLinks(outlines: Outline[]): void {
  const findPage = pageFinder(outlines);
  const resolved = new Map<string, Link | undefined>();

  const resolve = (line: string): Link | undefined => {
    const [target, words] = line.split('\t');
    const hash = target.indexOf('#');
    const to = findPage(hash < 0 ? target : target.slice(0, hash));
    if (!to || !/\p{L}/u.test(words)) return undefined;
    const section = (hash >= 0 && to.targets.get(target.slice(hash + 1))) || to.sections[0];
    return { to, section, words, repeats: 0 };
  };

  for (const from of outlines) {
    for (const part of from.page.parts) {
      for (const line of part.links?.split('\n') ?? []) {
        let link = resolved.get(line);
        if (!link && !resolved.has(line)) {
          link = resolve(line);
          resolved.set(line, link);
        }
        if (!link || link.to === from || link.to.page.head.language !== from.page.head.language) continue;
        if (++link.repeats > MAX_REPEATS) continue;
        link.section.links ??= [];
        link.section.links.push(link.words);
      }
    }
  }
}
