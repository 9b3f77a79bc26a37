import type { SegmentInfo } from '../format/manifest.js';
import { isDeleted, markDeleted, type Shard } from './snapshot.js';

/** A shard without some more documents, and without their share of the lengths that BM25 averages. */
export async function deleteDocuments(shard: Shard, documents: number[]): Promise<Shard> {
  if (!documents.length) return shard;
  const { segment } = shard;
  const lengths = [...shard.lengths];
  for (const document of documents) {
    const { cover } = await segment.passage(document, 0);
    for (const [at, length] of cover.lengths.entries()) lengths[at] -= length;
  }
  const deleted = markDeleted(segment.info.documents, documents, shard.deleted);
  return { ...shard, deleted, lengths, live: shard.live - documents.length };
}

/** A shard as a manifest holds it. */
export function describeShard({ segment: { info }, deleted, lengths }: Shard): SegmentInfo {
  const gone = [...Array(deleted ? info.documents : 0).keys()].filter((document) => isDeleted(deleted, document));
  return { ...info, lengths, deleted: gone.length ? gone : undefined };
}
