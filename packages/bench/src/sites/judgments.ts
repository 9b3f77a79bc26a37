// The index at the back of a manual says which pages its authors think answer each entry.
import type { Cheerio, HtmlNode } from '../peer-types.js';

/** A query, and the relevance of pages by their paths. */
export interface Judged {
  query: string;
  grades: Record<string, number>;
}

export type Entry = [label: string, links: string[]];

function ownText(node: HtmlNode | undefined): string {
  return node?.children?.find((child) => child.type === 'text')?.data ?? '';
}

/** A Sphinx general index: each top-level entry names the pages that document it. */
export function* sphinxEntries($: Cheerio): Generator<Entry> {
  for (const item of $('table.indextable > tbody > tr > td > ul > li').toArray()) {
    const label = ownText(item).trim() || $(item).children('a').first().text();
    const links = $(item).find('a[href]').toArray();
    yield [label.replace(/\s+\(.*$/s, '').replace(/\(\)$/, ''), links.map((link) => link.attribs.href)];
  }
}

/** A DocBook index: a sub-entry is read after its parents' words. */
export function* docbookEntries($: Cheerio): Generator<Entry> {
  const label = (term: HtmlNode): string => ownText(term).replace(/ configuration parameter|\(see.*|,\s*$/gs, '');
  for (const term of $('.indexdiv dt').toArray()) {
    const parents = $(term)
      .parents('dd')
      .toArray()
      .reverse()
      .map((definition) => $(definition).prev().toArray()[0]);
    const links = $(term).children('a.indexterm').toArray();
    yield [[...parents, term].map(label).join(' '), links.map((link) => link.attribs.href)];
  }
}

/** Keeps the entries that a visitor could type, and that lead to a page of the site. */
export function judgeEntries(entries: Iterable<Entry>, exists: (page: string) => boolean): Judged[] {
  const judged = new Map<string, Judged['grades']>();
  for (const [label, links] of entries) {
    const query = label.replace(/\s+/g, ' ').trim().toLowerCase();
    const pages = links.map((link) => link.split('#')[0]).filter((page) => page && exists(page));
    if (!pages.length || !/^[a-z_][\w .'-]{2,60}$/.test(query)) continue;
    judged.set(query, { ...judged.get(query), ...Object.fromEntries(pages.map((page) => [page, 1])) });
  }
  return [...judged].map(([query, grades]) => ({ query, grades }));
}
