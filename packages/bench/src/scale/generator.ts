import { type Random, seededRandom } from '../random.js';

const ONSETS = 'b c d f g h j k l m n p r s t v w z br ch cl dr fl gr pl sh st tr'.split(' ');
const VOWELS = 'a e i o u a e i o ai ou'.split(' ');
const ENDINGS = ['', '', '', 'l', 'm', 'n', 'r', 't'];

export interface ShortRecord {
  id: number;
  title: string;
  text: string;
}

/** Distinct, pronounceable words of two to four syllables. There are more for more records, as Heaps' law has it. */
export function vocabulary(records: number): string[] {
  const random = seededRandom(1);
  const pick = (parts: string[]): string => parts[random(parts.length)];
  const words = new Set<string>();
  const size = Math.round(10 * records ** 0.75);
  while (words.size < size) {
    words.add(Array.from({ length: 2 + random(3) }, () => pick(ONSETS) + pick(VOWELS)).join('') + pick(ENDINGS));
  }
  return [...words];
}

/** Draws the word of rank r in proportion to 1 / r. */
function zipf(words: string[], random: Random): () => string {
  const STEPS = 2 ** 32;
  let total = 0;
  const cumulative = Float64Array.from(words, (_, rank) => {
    total += 1 / (rank + 1);
    return total;
  });
  return (): string => {
    const target = (random(STEPS) / STEPS) * total;
    let [low, high] = [0, words.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] > target) high = middle;
      else low = middle + 1;
    }
    return words[low];
  };
}

/** Records with a title of 2 to 4 words and a text of 6 to 10, the same on every run. */
export function* shortRecords(count: number): Generator<ShortRecord> {
  const random = seededRandom(2);
  const word = zipf(vocabulary(count), random);
  const words = (least: number, most: number): string =>
    Array.from({ length: least + random(most - least + 1) }, word).join(' ');
  for (let id = 0; id < count; id++) yield { id, title: words(2, 4), text: words(6, 10) };
}

/** One word or two neighbours, by turns, from random records: so queries are Zipf-distributed too, and all match. */
export function recordQueries(records: number, count: number): string[] {
  const random = seededRandom(3);
  const ids = Array.from({ length: count }, () => random(records));
  const chosen = new Map(ids.map((id) => [id, '']));
  for (const { id, title, text } of shortRecords(records)) if (chosen.has(id)) chosen.set(id, `${title} ${text}`);
  return ids.map((id, at) => {
    const words = (chosen.get(id) as string).split(' ');
    const start = random(words.length - 1);
    return words.slice(start, start + 1 + (at % 2)).join(' ');
  });
}
