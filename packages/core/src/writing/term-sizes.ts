import { COUNT, KEPT, NORM, type Norm, nextPosting, reachOf } from '../format/postings.js';
import type { TermEntry } from '../format/term-block.js';

export interface SizedTerm extends TermEntry {
  /** An estimate of what it takes in its block, compressed. */
  bytes: number;
  occurrences: number;
  documents: number;
  /** It stands nowhere but inside identifiers. */
  onlyPart: boolean;
}

const KEY_BYTES = 4;
const POSTING_BYTES = 2;

/** Measures a term, and gives it a `reach` if some of its positions are to be stored apart. */
export function sized(term: TermEntry, norms: Norm[]): SizedTerm {
  const { key, data, from, to, spelling, forms } = term;
  let occurrences = 0;
  let documents = 0;
  let onlyPart = true;
  for (let at = from, document = -1; at < to; at = nextPosting(data, at)) {
    if (data[at] !== document) documents++;
    document = data[at];
    occurrences += data[at + COUNT];
    onlyPart &&= norms[data[at + NORM]][1] < 1;
  }
  const limit = term.reach ?? reachOf(occurrences);
  let { reach } = term;
  let bytes = KEY_BYTES;
  for (let at = from; at < to; at = nextPosting(data, at)) {
    const length = norms[data[at + NORM]][2];
    if (length > limit) reach = limit;
    bytes += POSTING_BYTES + (length > limit ? 0 : (data[at + KEPT] * (32 - Math.clz32(length))) / 8);
  }
  return { key, data, from, to, spelling, forms, reach, positions: undefined, bytes, occurrences, documents, onlyPart };
}
