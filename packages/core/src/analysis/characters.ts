export const OTHER = 1;
export const EMOJI = 2;
/** A character of a script that is written without spaces, or that glues particles to words as Korean does. */
export const UNSPACED = 3;
/** Belongs to the character before it: an accent, a vowel sign or something invisible. */
export const MARK = 4;
export const UNDERSCORE = 5;
export const DIGIT = 6;
export const UPPER = 7;
/** Any letter that is not a capital. */
export const LOWER = 8;

const TESTS: [RegExp, number][] = [
  [/[\p{M}\p{DI}\u1160-\u11ff\uff9e\uff9f]/u, MARK],
  [/[\p{Extended_Pictographic}\p{RI}]/u, EMOJI],
  [/_/, UNDERSCORE],
  [/[^\p{L}\p{N}]/u, OTHER],
  [/[\p{sc=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/u, UNSPACED],
  [/\p{N}/u, DIGIT],
  [/\p{Lu}/u, UPPER],
];

const known = new Uint8Array(0x10000);

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  return TESTS.find(([pattern]) => pattern.test(character))?.[1] ?? LOWER;
}

/** The class of the character at an index. The second half of a surrogate pair is a MARK of the first. */
export function classAt(text: string, at: number): number {
  if (at < 0 || at >= text.length) return OTHER;
  const unit = text.charCodeAt(at);
  if ((unit & 0xf800) === 0xd800) return unit < 0xdc00 ? classify(text.codePointAt(at) ?? 0) : MARK;
  known[unit] ||= classify(unit);
  return known[unit];
}

/** Where the character at an index ends, with its marks. */
export function characterEnd(text: string, at: number): number {
  let end = at + 1;
  while (classAt(text, end) === MARK) end++;
  return end;
}
