// Changing an index: deletions are marked, and new documents become a small segment in memory.
import type { BlockSink } from '../format/block.js';
import { hash } from '../format/hash.js';
import type { Document, Id } from '../schema/document.js';
import { deleteDocuments } from '../segments/deletions.js';
import { Segment } from '../segments/segment.js';
import type { Shard, Snapshot } from '../segments/snapshot.js';
import { locate } from '../segments/tables.js';
import { MEMORY_BLOCKS } from '../writing/block-sizes.js';
import type { Draft } from '../writing/draft.js';
import { DraftBuilder } from '../writing/draft-builder.js';
import { mergeShards } from '../writing/merge.js';
import { writeSegment } from '../writing/write-segment.js';

/** Segments are merged this many at a time, so a document is rewritten only a logarithmic number of times. */
const MERGE_WIDTH = 4;

async function toShard(draft: Draft, snapshot: Snapshot, added: boolean | undefined): Promise<Shard> {
  const blocks = new Map<string, Uint8Array>();
  const sink: BlockSink = async (plain) => {
    const name = hash(plain);
    blocks.set(name, plain);
    return name;
  };
  const info = await writeSegment(draft, await snapshot.stemmer(draft.language), sink, MEMORY_BLOCKS);
  const segment = new Segment(info, async (name) => blocks.get(name) as Uint8Array, snapshot.cache);
  return { segment, live: info.documents, lengths: info.lengths, added };
}

/** Rewrites some shards of one language as one, without their deleted documents. */
export async function merge(shards: readonly Shard[], snapshot: Snapshot): Promise<Shard> {
  const merged = await toShard(await mergeShards(shards, snapshot.schema), snapshot, shards[0].added);
  for (const { segment } of shards) segment.release();
  return merged;
}

/** How many of the last shards to merge: the longest run, if long enough, in which none outweighs those after it. */
function mergeable(shards: readonly Shard[]): number {
  let count = 0;
  let documents = 0;
  let longest = 0;
  for (let at = shards.length - 1; at >= 0 && shards[at].added; at--) {
    if (++count >= MERGE_WIDTH && shards[at].live * 2 <= documents) longest = count;
    documents += shards[at].live;
  }
  return longest;
}

/** Removes the documents with the given ids, where there are any, and adds others whose ids are then free. */
export async function commit(snapshot: Snapshot, removed: Iterable<Id>, added: Iterable<Document>): Promise<Snapshot> {
  const gone = new Map<Shard, number[]>(snapshot.shards.map((shard) => [shard, []]));
  for (const place of await Promise.all(Array.from(removed, (id) => locate(snapshot.shards, id)))) {
    if (place) gone.get(place[0])?.push(place[1]);
  }
  const shards: Shard[] = [];
  for (const [earlier, documents] of gone) {
    if (documents.length === earlier.live) {
      earlier.segment.release();
      continue;
    }
    const shard = await deleteDocuments(earlier, documents);
    const isMostlyDeleted = shard.added && shard.live * 2 < shard.segment.info.documents;
    shards.push(isMostlyDeleted ? await merge([shard], snapshot) : shard);
  }

  const language = snapshot.manifest.segments[0]?.language ?? snapshot.schema.language.toLowerCase();
  const builder = new DraftBuilder(snapshot.schema, await snapshot.analyzers(), language);
  for (const document of added) builder.add(document);
  const draft = builder.finish();
  if (draft.ids.length) shards.push(await toShard(draft, snapshot, true));

  const count = mergeable(shards);
  if (count) shards.push(await merge(shards.splice(-count), snapshot));
  return { ...snapshot, shards };
}
