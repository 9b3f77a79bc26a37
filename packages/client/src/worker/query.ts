import { createSearcher, type Id, type SearchOptions, type SearchResult, type Snapshot } from '@thumbindex/core';
import type { QueryMethod, Target } from '../protocol.js';
import type { Build } from './build.js';
import { loadRecords } from './chunks.js';
import { linkPrefix, prefixLinks } from './links.js';
import { withBuilds } from './recovery.js';
import type { RemoteIndex } from './remote-index.js';

/** A build with the visitor's own records laid over it. */
export interface View {
  snapshot: Snapshot;
  /** Whether the document with this id is the visitor's own. */
  isOwn?(id: Id): boolean;
}

async function view(index: RemoteIndex, build: Build): Promise<View> {
  return index.hasRecords ? (await loadRecords()).overlay(index, build) : build;
}

export async function query(
  indexes: RemoteIndex[],
  target: Target,
  method: QueryMethod,
  subject: unknown,
  options: SearchOptions,
): Promise<unknown> {
  const releases = indexes.map((index) => index.blocks.holdWrites());
  try {
    return await withBuilds(indexes, options.language, async (builds) => {
      const views = await Promise.all(builds.map((build, at) => view(indexes[at], build)));
      const sources = views.map(({ snapshot }, at) => ({ snapshot, weight: target.indexes[at].weight }));
      const result = await createSearcher(async () => sources)[method](subject as string, options as never);
      if (method === 'search') {
        const prefixes = builds.map(({ manifest }, at) => linkPrefix(indexes[at].url, manifest.mount, target));
        for (const hit of (result as SearchResult).hits) {
          const at = hit.index ?? 0;
          if (prefixes[at] && !views[at].isOwn?.(hit.id)) prefixLinks(hit, prefixes[at]);
        }
      }
      return result;
    });
  } finally {
    for (const release of releases) release();
  }
}
