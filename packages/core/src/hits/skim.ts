// Finds where in a text some terms may stand, so that only those stretches need to be analysed.
import { classAt, LOWER, UPPER } from '../analysis/characters.js';

/** Folding changes nothing but the case of ASCII text and of common punctuation. All other text has to be analysed, and so do hyphenated words and grouped digits. */
const MAY_FOLD = /[^\0-~\xa0\u2012-\u2027]|-(?=[a-z])|,(?=\d{3})/g;

/** A small ASCII letter after another letter starts no token. */
const isMidWord = (text: string, at: number): boolean =>
  text.charCodeAt(at) < 128 && classAt(text, at) === LOWER && classAt(text, at - 1) >= UPPER;

/** What to look for in place of a term, whose apostrophe may be a typographic one in the text. */
export const toNeedle = (term: string): string => term.split("'")[0] || term;

/**
 * Visits each stretch between spaces that may hold one of the needles, in order, until `visit` returns false. It uses
 * no pattern of the needles, since compiling one would take longer than all the rest.
 */
export function skim(text: string, needles: string[], visit: (start: number, end: number) => boolean): void {
  // The one letter that grows in lower case would shift all offsets.
  const lower = text.replaceAll('İ', 'ı').toLowerCase();
  const search = (index: number, from: number): number => {
    MAY_FOLD.lastIndex = from;
    if (index === needles.length) return MAY_FOLD.test(lower) ? MAY_FOLD.lastIndex - 1 : text.length;
    let at = lower.indexOf(needles[index], from);
    while (at >= 0 && isMidWord(text, at)) at = lower.indexOf(needles[index], at + 1);
    return at < 0 ? text.length : at;
  };
  const next = new Array<number>(needles.length + 1).fill(-1);
  for (let end = 0; ; ) {
    let start = text.length;
    for (let index = 0; index < next.length; index++) {
      if (next[index] < end) next[index] = search(index, end);
      start = Math.min(start, next[index]);
    }
    if (start === text.length) return;
    end = start + 1;
    while (start > 0 && text.charCodeAt(start - 1) > 32) start--;
    while (end < text.length && text.charCodeAt(end) > 32) end++;
    if (!visit(start, end)) return;
  }
}
