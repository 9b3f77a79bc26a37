import { COMMON_OCCURRENCES, COUNT, KEPT, NORM, type Norm, nextPosting, SHORT_FIELD } from '../format/postings.js';
import type { TermEntry } from '../format/term-block.js';

export interface SizedTerm extends TermEntry {
  /** An estimate of what it takes in its block, compressed. */
  bytes: number;
  occurrences: number;
  documents: number;
  /** It is common, and has positions in long fields, which go to another block. */
  detached: boolean;
}

const KEY_BYTES = 4;
const POSTING_BYTES = 2;

export function sized(term: TermEntry, norms: Norm[]): SizedTerm {
  const { key, data, from, to, spelling, forms, whole } = term;
  let bytes = KEY_BYTES;
  let occurrences = 0;
  let documents = 0;
  let longPositions = 0;
  for (let at = from, document = -1; at < to; at = nextPosting(data, at)) {
    if (data[at] !== document) documents++;
    document = data[at];
    occurrences += data[at + COUNT];
    bytes += POSTING_BYTES;
    if (norms[data[at + NORM]][2] > SHORT_FIELD) longPositions += data[at + KEPT];
    else bytes += data[at + KEPT] / 2;
  }
  const detached = occurrences > COMMON_OCCURRENCES && longPositions > 0;
  if (!detached) bytes += longPositions;
  return { key, data, from, to, spelling, forms, whole, bytes, occurrences, documents, detached };
}
