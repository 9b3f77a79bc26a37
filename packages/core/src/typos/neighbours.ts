import { wordOfTail } from '../format/word-list.js';
import type { OpenShard } from '../query/scope.js';
import { startingWith, visitWords } from '../segments/tables.js';

/** How many slips a word of some length may have. */
export const slipsAllowed = (length: number): number => (length < 3 ? 0 : length < 6 ? 1 : 2);

/** How many letters of a tail must be right. */
const TAIL_LETTERS = 3;

/**
 * Visits, with its number of documents, each word that may be what `typed` was meant to be, and reads few blocks.
 * One slip leaves either the first two letters as they are, or all that follows them; the lexicon is sorted by the
 * former and its tails by the latter. Two slips are found unless they spoil both.
 */
export async function visitNeighbours(
  { segment }: OpenShard,
  typed: string,
  visit: (word: string, documents: number) => void,
): Promise<void> {
  const { lexicon, tails } = await segment.contents();
  // What follows the intended word's second letter: after one missing, wrong or extra letter, or a swap across it.
  const rests = [typed.slice(1), typed.slice(2), typed.slice(3), typed[1] + typed.slice(3)];
  const starts = new Set([typed.slice(0, 2)]);
  // Words this short have no tails.
  if (typed.length <= 4) starts.add(typed[1] + typed[0]).add(typed[0] + typed[2]);
  const seen = new Set<string>();
  const visitOnce = (word: string, documents: number): void => {
    if (!seen.has(word)) visit(word, documents);
    seen.add(word);
  };
  await Promise.all([
    ...Array.from(starts, (start) => visitWords(segment, lexicon, startingWith(start), visitOnce)),
    ...rests
      .filter((rest) => rest.length >= 2)
      .map((rest) =>
        visitWords(segment, tails, startingWith(rest.slice(0, TAIL_LETTERS)), (key, documents) =>
          visitOnce(wordOfTail(key), documents),
        ),
      ),
  ]);
}
