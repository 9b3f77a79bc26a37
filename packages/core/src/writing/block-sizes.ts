// Smaller blocks make each query cheaper, but compress worse, lengthen the tables and make more files.
import type { Draft } from './draft.js';

export interface BlockSizes {
  /** In compressed bytes. */
  terms: number;
  words: number;
  /** In characters. */
  text: number;
  /** A table of more text blocks than this is paged. */
  longestTable: number;
}

const SMALLEST_BLOCKS: BlockSizes = { terms: 4000, words: 4000, text: 5000, longestTable: 3000 };

/** No download waits on the blocks of a live index, and each costs a stream to save and to load. */
export const MEMORY_BLOCKS: BlockSizes = { ...SMALLEST_BLOCKS, terms: 12_000, text: 12_000 };

/** Blocks grow rather than pass these counts, which leave room for the rest within 5,000 files. */
const MOST_BLOCKS = { terms: 1400, words: 300, text: 2700 };
/** Beyond this many documents, text blocks grow in number again: up to five times, which is within 20,000 files. */
const LARGE_SITE = 50_000;
const MOST_GROWTH = 5;

/** Sizes go in steps, so that a small edit leaves them, and so most text blocks, as they were. */
function sizeFor(total: number, smallest: number, mostBlocks: number): number {
  let size = smallest;
  while (size * mostBlocks < total) size = Math.ceil(size * 1.2);
  return size;
}

export function blockSizesFor(drafts: Draft[], smallest: BlockSizes = SMALLEST_BLOCKS): BlockSizes {
  const totals = { terms: 0, words: 0, text: 0, documents: 0 };
  for (const { terms, texts } of drafts) {
    for (const { from, to } of terms) totals.terms += 4 + (to - from) / 2;
    for (const parts of texts) for (const part of parts) totals.text += part.length;
    totals.words += terms.length * 8;
    totals.documents += texts.length;
  }
  const growth = Math.min(Math.max(1, totals.documents / LARGE_SITE), MOST_GROWTH);
  return {
    terms: sizeFor(totals.terms, smallest.terms, MOST_BLOCKS.terms),
    words: sizeFor(totals.words, smallest.words, MOST_BLOCKS.words),
    text: sizeFor(totals.text, smallest.text, MOST_BLOCKS.text * growth),
    longestTable: smallest.longestTable,
  };
}
