// A set of documents is a list of their numbers, in any order. Work on sets takes time by their size, not the index's.

export const NO_DOCUMENTS: Int32Array = new Int32Array(0);

/** A number for each document, all 0 between uses: whoever sets some clears just those, before any `await`. */
export function zeroed(): (size: number) => Int32Array {
  let numbers = NO_DOCUMENTS;
  return (size: number): Int32Array => {
    if (numbers.length < size) numbers = new Int32Array(size + (size >> 2));
    return numbers;
  };
}

export function clear(numbers: Int32Array, documents: Int32Array): void {
  if (documents.length * 8 > numbers.length) numbers.fill(0);
  else for (let at = 0; at < documents.length; at++) numbers[documents[at]] = 0;
}

const countsFor = zeroed();

/** The documents that are in at least `needed` of some sets. */
export function inAtLeast(size: number, sets: Int32Array[], needed: number): Int32Array {
  if (sets.length === 1 && needed === 1) return sets[0];
  if (!needed) return NO_DOCUMENTS;
  const counts = countsFor(size);
  // A document that is in none of the smallest sets cannot be in enough of the others.
  const bySize = [...sets].sort((one, other) => one.length - other.length);
  const seeds = bySize.slice(0, sets.length - needed + 1);
  const most = seeds.reduce((sum, { length }) => sum + length, 0);
  const found = new Int32Array(Math.min(size, most) + 1);
  let length = 0;
  for (const [index, documents] of bySize.entries()) {
    const isSeed = Number(index < seeds.length);
    // With no branch to mispredict, large sets take much less time.
    for (let at = 0; at < documents.length; at++) {
      const document = documents[at];
      const count = counts[document] + (isSeed | (-counts[document] >>> 31));
      counts[document] = count;
      found[length] = document;
      length += ((count ^ needed) - 1) >>> 31;
    }
  }
  for (const documents of seeds) clear(counts, documents);
  return found.subarray(0, length);
}

export const inAny = (size: number, sets: Int32Array[]): Int32Array => inAtLeast(size, sets, 1);
export const inAll = (size: number, sets: Int32Array[]): Int32Array => inAtLeast(size, sets, sets.length);

/** One byte for each document. */
export function toMask(size: number, documents: Int32Array): Uint8Array {
  const mask = new Uint8Array(size);
  for (let at = 0; at < documents.length; at++) mask[documents[at]] = 1;
  return mask;
}

export function keep(documents: Int32Array, test: (document: number) => unknown): Int32Array {
  const kept = new Int32Array(documents.length);
  let length = 0;
  for (let at = 0; at < documents.length; at++) if (test(documents[at])) kept[length++] = documents[at];
  return kept.subarray(0, length);
}
