import { expand } from '../format/dense.js';
import type { Head } from '../format/manifest.js';
import { decodePositionBlock, restorePositions } from '../format/position-block.js';
import type { TermEntry } from '../format/term-block.js';
import type { Segment } from './segment.js';

/** A common term's entry lacks its positions in long fields. */
export async function withAllPositions(segment: Segment, head: Head, entry: TermEntry): Promise<TermEntry> {
  const { key, spelling, positions, dense } = entry;
  if (!positions) return entry;
  const codes = (await segment.load(positions, decodePositionBlock)).get(key) as Uint8Array;
  const postings = dense ? expand(dense, Int32Array.from(dense.profiles.keys()), 0) : entry;
  return { key, spelling, ...restorePositions(postings, codes, head) };
}
