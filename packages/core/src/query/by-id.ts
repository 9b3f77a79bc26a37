import { allIds } from '../facets/refine.js';
import type { Id } from '../schema/document.js';
import type { AnyRecord } from '../schema/options.js';
import { locate } from '../segments/tables.js';
import type { Query } from './options.js';
import { planQuery } from './plan.js';
import type { Scope, Source } from './scope.js';
import { refinementFor } from './search.js';

/** Neither scores nor reads any text. */
export async function matchingIds(scope: Scope, query: Query): Promise<Id[]> {
  const [{ matched }, refinement, ids] = await Promise.all([
    planQuery(scope, query),
    refinementFor(scope),
    allIds(scope),
  ]);
  const passed = refinement?.restrict(matched) ?? matched;
  return Array.from(passed.slice().sort(), (document) => ids[document]);
}

export async function getRecord(sources: Source[], id: Id): Promise<AnyRecord | undefined> {
  for (const { snapshot } of sources) {
    const place = await locate(snapshot.shards, id);
    if (place) return (await place[0].segment.passage(place[1], 0)).cover.record;
  }
  return undefined;
}
