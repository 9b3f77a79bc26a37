// A site large enough to span many blocks, in editions that share none of their text.
import { type Files, htmlPage } from '../support/site.js';

export type Edition = 'first' | 'second';

/** Words that occur on one page each, far apart in the alphabet and in the site, and so in different blocks. */
const LANDMARKS: Record<number, string> = { 3: 'aardvark', 30: 'marmalade', 57: 'zeppelin' };
const PAGES = 60;
const WORDS_A_PAGE = 500;

export function filler(seed: number, words: number): string {
  let state = seed;
  const pick = (letters: string): string => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return letters[(state >>> 16) % letters.length];
  };
  const word = (): string => pick('bdfgklmnprstvz') + pick('aeiou') + pick('bdgkx') + pick('aeiou') + pick('xq');
  return Array.from({ length: words }, word).join(' ');
}

/** The page `zeppelin.html` has the title "zeppelin, first edition", and so on. */
export function library(edition: Edition = 'first'): Files {
  const files: Files = { 'index.html': htmlPage('Library', '<p>Welcome, reader.</p>') };
  for (let page = 0; page < PAGES; page++) {
    const name = LANDMARKS[page] ?? `${LANDMARKS[page > 30 ? 30 : 3].slice(0, 1)}x${page}`;
    const body = `<p data-search-filter="shelf">${page % 2 ? 'north' : 'south'}</p>
      <p>${filler(page + (edition === 'first' ? 1000 : 2000), WORDS_A_PAGE)}</p>`;
    files[`${name}.html`] = htmlPage(`${name}, ${edition} edition`, body);
  }
  return files;
}

/** A catalogue of records, beside a page to search it from. */
export function catalogue(...extra: object[]): Files {
  const records = [
    { id: 'kettle', title: 'Copper kettle', text: 'Boils water quickly.' },
    { id: 'teapot', title: 'Glass teapot', text: 'Brews tea slowly.' },
    ...extra,
  ];
  return { 'index.html': htmlPage('Shop', '<p>Welcome.</p>'), 'records.json': JSON.stringify(records) };
}
