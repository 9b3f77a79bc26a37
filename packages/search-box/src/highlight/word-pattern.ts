/** A letter of a script that puts spaces between its words. */
const SPACED = '[\\p{sc=Latin}\\p{sc=Cyrillic}\\p{sc=Greek}]';
const STARTS_SPACED = new RegExp(`^${SPACED}`, 'u');
const ENDS_SPACED = new RegExp(`${SPACED}$`, 'u');

/** Matches any of the words in any case, the longest first, but not in the middle of another word. */
export function wordPattern(words: string[]): RegExp {
  const alternatives = [...new Set(words)]
    .sort((a, b) => b.length - a.length)
    .map((word) => {
      const literal = word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/\s+/g, '\\s+');
      return `${STARTS_SPACED.test(word) ? `(?<!${SPACED})` : ''}${literal}${ENDS_SPACED.test(word) ? `(?!${SPACED})` : ''}`;
    });
  return new RegExp(alternatives.join('|'), 'giu');
}
