// Quantised vectors: whose they are in JSON, then one signed byte for each dimension of each.
import { decodeBlock, encodeBlock } from './block.js';

export interface StoredVector {
  document: number;
  section: number;
  codes: Int8Array;
}

export function encodeVectors(vectors: StoredVector[]): Uint8Array {
  const dimensions = vectors[0].codes.length;
  const tail = new Uint8Array(vectors.length * dimensions);
  for (const [at, { codes }] of vectors.entries()) tail.set(codes, at * dimensions);
  return encodeBlock(JSON.stringify(vectors.map(({ document, section }) => [document, section])), tail);
}

export function decodeVectors(plain: Uint8Array): StoredVector[] {
  const [owners, tail] = decodeBlock<[number, number][]>(plain);
  const dimensions = tail.length / owners.length;
  return owners.map(([document, section], at) => ({
    document,
    section,
    codes: new Int8Array(tail.buffer, tail.byteOffset + at * dimensions, dimensions),
  }));
}
