// A short prefix may span dozens of term blocks. Its digest stands in for them: all their postings in short fields,
// and for each long field of each document only the section with the most matches. It finds the same documents.
import {
  COMMON_OCCURRENCES,
  COUNT,
  IntList,
  NORM,
  type Norm,
  nextPosting,
  SECTION,
  SHORT_FIELD,
} from '../format/postings.js';
import type { TermEntry } from '../format/term-block.js';
import { type SizedTerm, sized } from './term-sizes.js';

/** A digest is written if the terms take more blocks than this, and it at least halves their bytes. */
const WIDE_BLOCKS = 2.5;

/** Postings by document, each as its offset in `data`. */
function groupByDocument(terms: TermEntry[], data: Int32Array): number[][] {
  const documents: number[][] = [];
  for (const { from, to } of terms) {
    for (let at = from; at < to; at = nextPosting(data, at)) {
      documents[data[at]] ??= [];
      documents[data[at]].push(at);
    }
  }
  return documents;
}

function digestOf(prefix: string, terms: TermEntry[], norms: Norm[]): TermEntry {
  const { data } = terms[0];
  const digest = new IntList();
  groupByDocument(terms, data).forEach((postings, document) => {
    const kept: ArrayLike<number>[] = [];
    const counts = new Map<number, number>();
    for (const at of postings) {
      const place = data[at + SECTION] * norms.length + data[at + NORM];
      if (norms[data[at + NORM]][2] <= SHORT_FIELD) kept.push(data.subarray(at, nextPosting(data, at)));
      else counts.set(place, (counts.get(place) ?? 0) + data[at + COUNT]);
    }
    const bestByField = new Map<number, { density: number; posting: number[] }>();
    for (const [place, count] of counts) {
      const [field, weight, length] = norms[place % norms.length];
      const density = (count * weight) / Math.sqrt(length);
      const posting = [document, Math.floor(place / norms.length), place % norms.length, count, 0];
      if (density > (bestByField.get(field)?.density ?? -1)) bestByField.set(field, { density, posting });
    }
    for (const { posting } of bestByField.values()) kept.push(posting);
    for (const posting of kept.sort((one, other) => one[SECTION] - other[SECTION])) {
      digest.reserve(posting.length).set(posting, digest.length);
      digest.length += posting.length;
    }
  });
  return { key: prefix, data: digest.toArray(), from: 0, to: digest.length, whole: '' };
}

/** The digests of a draft's sorted terms, whose postings share one array. */
export function createDigests(terms: SizedTerm[], norms: Norm[], blockBytes: number, depth: number = 1): SizedTerm[] {
  const digests: SizedTerm[] = [];
  for (let first = 0, end = 0; first < terms.length; first = end) {
    const prefix = terms[first].key.slice(0, depth);
    while (end < terms.length && terms[end].key.startsWith(prefix)) end++;
    const longer = terms.slice(first, end).filter(({ key, from, to }) => key.length > depth && to > from);
    const bytes = longer.reduce((sum, term) => sum + term.bytes, 0);
    // Fewer occurrences would count for proximity in long fields, and a digest has no positions there.
    const isCommon = longer.reduce((sum, term) => sum + term.occurrences, 0) > COMMON_OCCURRENCES;
    if (!isCommon || bytes <= WIDE_BLOCKS * blockBytes) continue;
    const digest = sized(digestOf(prefix, longer, norms), norms);
    if (digest.bytes * 2 <= bytes) digests.push(digest);
    digests.push(...createDigests(longer, norms, blockBytes, depth + 1));
  }
  return digests;
}
