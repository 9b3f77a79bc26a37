import { nextPosting, SECTION } from '../format/postings.js';
import type { Clause } from '../query/clause.js';
import type { Scope } from '../query/scope.js';
import { scratch } from './scratch.js';

/** A place in the score arrays for each section of each matching document, up to its last matching one. */
export interface Slots {
  /** The matching documents, in order. */
  documents: Int32Array;
  /** By document: the slot of its section 0, and how many slots it has. It has none unless it matches. */
  first: Int32Array;
  width: Int32Array;
  size: number;
}

const documentsScratch = scratch(Int32Array);
const firstScratch = scratch(Int32Array);
const widthScratch = scratch(Int32Array);

export function allotSlots(scope: Scope, clauses: Clause[], matched: Uint8Array): Slots {
  const documents = documentsScratch(scope.size);
  const first = firstScratch(scope.size);
  const width = widthScratch(scope.size);
  for (const { runs } of clauses) {
    for (const { data, from, to, target } of runs) {
      const { base, head } = target.shard;
      if (!head.sectioned) continue;
      for (let at = from; at < to; at = nextPosting(data, at)) {
        const document = base + data[at];
        if (matched[document] && width[document] < data[at + SECTION]) width[document] = data[at + SECTION];
      }
    }
  }
  let count = 0;
  let size = 0;
  for (let document = 0; document < matched.length; document++) {
    if (!matched[document]) continue;
    documents[count++] = document;
    first[document] = size;
    size += ++width[document];
  }
  return { documents: documents.subarray(0, count), first, width, size };
}
