// Titles, file names and queries come from anywhere, and a terminal obeys the control characters in them.

/** Controls, line separators, and the marks that reorder the text after them. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escapeCharacter = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** The text on one line, with each control character spelled out. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ').replace(UNSAFE, escapeCharacter);
}

/** JSON that parses to the same value, but holds no raw control character beside its line breaks. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(UNSAFE, (character) =>
    character === '\n' ? character : escapeCharacter(character),
  );
}

export function formatNumber(value: number): string {
  // toLocaleString would load the locale data, which takes longer than a search.
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first three names, and how many more there are. */
export function formatExamples(names: string[]): string {
  const shown = names.slice(0, 3);
  const more = names.length - shown.length;
  return shown.join(', ') + (more ? ` and ${formatNumber(more)} more` : '');
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** A path as one word of a command that the user can paste. */
export function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
