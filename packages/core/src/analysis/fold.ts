const NON_ASCII = /[^ -~]/;

// Invisible characters; accents, but not the breve that makes Cyrillic й a letter of its own; Hebrew points; Arabic
// vowel marks and the tatweel. The marks of Indic scripts, Thai and kana tell words apart, and stay.
const IGNORED = /\p{DI}|(?<!и)\u0306|[\u0300-\u0305\u0307-\u036f\u0591-\u05bd\u05c1\u05c2\u0640\u064b-\u065f\u0670]/gu;

/** Letters that Unicode does not decompose, but that people type interchangeably. */
const SAME_AS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
  '’': "'",
  ʼ: "'",
  '‐': '-',
  ى: 'ي',
  ی: 'ي',
  ک: 'ك',
  ة: 'ه',
};
const VARIANTS = new RegExp(`[${Object.keys(SAME_AS).join('')}]`, 'g');
/** Arabic, Persian and Thai; Devanagari and Bengali, whose zeros lie six further on in their blocks. */
const DIGITS = /[٠-٩۰-۹๐-๙]|([०-९০-৯])/g;
const KATAKANA = /[ァ-ヶ]/g;
const HANGUL_LETTERS = /[\u1100-\u11ff]/;

/** The one spelling that all cases, accents and widths of a word share. */
export function fold(word: string): string {
  if (!NON_ASCII.test(word)) return word.toLowerCase();
  const folded = word
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .replace(VARIANTS, (letter) => SAME_AS[letter])
    .replace(DIGITS, (digit, isIndic) => String((digit.charCodeAt(0) & 15) - (isIndic ? 6 : 0)))
    .replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60));
  // Hangul stays in letters, so that a syllable still being composed is a prefix of the finished one.
  return HANGUL_LETTERS.test(folded) ? folded : folded.normalize();
}

/** Of a compound: `e-mail` is `email`, and `1,000` is `1000`. */
export const foldName = (name: string): string => fold(name).replace(/(?<=\p{L})-(?=\p{L})|(?<=\d),(?=\d)/gu, '');

/** The five that are tones in Vietnamese. */
const TOLD_APART = '\u0301\u0300\u0303\u0309\u0323';
const LATIN_ACCENTS = /(?<=[a-z])[\u0300-\u036f]+|[øłđ]/g;

/** What folding loses of a Latin word, roughly: 0 for no accent, 1 to 5 for the common ones, and 6 for any other. */
export function accentOf(word: string): number {
  if (!NON_ASCII.test(word)) return 0;
  const accents = word.replaceAll('İ', 'i').toLowerCase().normalize('NFD').match(LATIN_ACCENTS)?.join('');
  return accents ? [...TOLD_APART].findIndex((accent) => accents.includes(accent)) + 1 || 6 : 0;
}

/** A word as it is written, without what only its place in a sentence or its typesetting added. */
export function spell(word: string): string {
  const visible = NON_ASCII.test(word) ? word.replace(/\p{DI}/gu, '').normalize() : word;
  const lower = visible.toLowerCase();
  return lower === visible || lower.slice(1) === visible.slice(1) ? lower : visible;
}

/** `spell` makes "Paris" "paris", since any word has a capital at times. The visitor's own first letter decides. */
export function withTypedCapital(word: string, typed: string): string {
  return /^\p{Lu}/u.test(typed) && word === word.toLowerCase()
    ? word.replace(/^./u, (first) => first.toUpperCase())
    : word;
}
