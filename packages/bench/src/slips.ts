import { seededRandom } from './random.js';

/**
 * Gives a function that makes one slip (a dropped, doubled, swapped or wrong letter) in a query's longest word of five
 * letters or more. The slips are the same on every run. A query can come back unchanged.
 */
export function misspeller(): (query: string) => string {
  const random = seededRandom(11);
  return (query: string): string => {
    const word = query.match(/[a-z]{5,}/g)?.sort((a, b) => b.length - a.length)[0];
    if (!word) return query;
    const at = random(word.length - 1);
    const [before, one, two, after] = [word.slice(0, at), word[at], word[at + 1], word.slice(at + 2)];
    const slips = [two, one + one + two, two + one, 'etaoinsr'[random(8)] + two];
    return query.replace(word, before + slips[random(slips.length)] + after);
  };
}

/** Cuts a last word of six letters or more to 70% of them. */
export function unfinished(query: string): string {
  return query.replace(/[a-z]{6,}$/, (word) => word.slice(0, Math.ceil(word.length * 0.7)));
}
