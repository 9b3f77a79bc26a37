// A query from start to end: plan what matches, filter it, rank it, and present the hits asked for.
import type { Refinement } from '../facets/refine.js';
import { landed } from '../hits/landing.js';
import { Marker } from '../hits/marks.js';
import { present } from '../hits/present.js';
import { rank } from '../ranking/rank.js';
import { BOOST_COLUMN } from '../schema/schema.js';
import type { Query } from './options.js';
import { planQuery } from './plan.js';
import type { SearchResult } from './results.js';
import { loadPriors, type Scope } from './scope.js';

export async function refinementFor(scope: Scope): Promise<Refinement | undefined> {
  const { filter, facets, sort, where } = scope.options;
  const hasBoosts = scope.shards.some(({ segment }) => segment.info.facets.includes(BOOST_COLUMN));
  if (!(filter || facets || sort || where || hasBoosts || Object.keys(scope.ranking.features).length)) return undefined;
  return (await import('../facets/refine.js')).prepareRefinement(scope);
}

export async function search(scope: Scope, query: Query): Promise<SearchResult> {
  const { limit = 10, offset = 0, vector, explain, signal } = scope.options;
  const hasWords = typeof query !== 'string' || query.trim() !== '';
  const [plan, refinement, similarities, explainer] = await Promise.all([
    planQuery(scope, query),
    refinementFor(scope),
    vector && import('../vectors/search.js').then((m) => m.compareVectors(scope, vector, hasWords)),
    explain ? import('../ranking/explain.js') : undefined,
    loadPriors(scope),
  ]);
  signal?.throwIfAborted();

  const unfiltered = similarities?.widen(plan.matched) ?? plan.matched;
  const matched = refinement?.restrict(unfiltered) ?? unfiltered;
  const { ranked, total, clauses } = await rank(scope, plan, matched, offset + limit, refinement, similarities);
  const shown = ranked.slice(offset);
  const marker = new Marker(plan.clauses);
  const hits = await Promise.all(landed(scope, plan.clauses, shown).map((entry) => present(scope, marker, entry)));
  signal?.throwIfAborted();
  if (explainer) for (const [at, hit] of hits.entries()) hit.explanation = explainer.explain(scope, clauses, shown[at]);

  const result: SearchResult = { hits, total, facets: refinement?.count(unfiltered) ?? {} };
  if (plan.corrected) result.corrected = plan.corrected;
  return result;
}
