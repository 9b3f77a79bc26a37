// Terms that match a pattern, for queries that ask for them outright.
import { ThumbindexError } from '../errors.js';
import { type Found, joinFound } from '../query/clause.js';
import { lookUp } from '../query/lookup.js';
import type { Scope, Target } from '../query/scope.js';
import { startingWith, visitWords } from '../segments/tables.js';
import { distance } from './distance.js';
import { slipsAllowed, visitNeighbours } from './neighbours.js';

export const MOST_EXPANSIONS = 10_000;

async function lookUpAll(scope: Scope, target: Target, pattern: string, terms: Map<string, number>): Promise<Found> {
  if (terms.size > MOST_EXPANSIONS) {
    throw new ThumbindexError(
      'QUERY_LIMIT',
      `${JSON.stringify(pattern)} matches ${terms.size} different words, and the limit is ${MOST_EXPANSIONS}.`,
      'Make the pattern narrower.',
      pattern,
    );
  }
  const wanted = [...terms].filter(([, weight]) => weight > 0);
  return joinFound(await Promise.all(wanted.map(([term, weight]) => lookUp(scope, target, { term, weight }))));
}

/** Finds each term that starts with `start` and to which `weigh` gives a weight. */
export async function findWeighed(
  scope: Scope,
  target: Target,
  pattern: string,
  start: string,
  weigh: (term: string) => number,
): Promise<Found> {
  const { segment } = target.shard;
  const terms = new Map<string, number>();
  await visitWords(segment, (await segment.contents()).lexicon, startingWith(start), (term) => {
    const weight = weigh(term);
    if (weight) terms.set(term, weight);
  });
  return lookUpAll(scope, target, pattern, terms);
}

/** Each edit takes the fuzzy weight once more. */
export function fuzzyWeight({ ranking }: Scope, typed: string, term: string, limit: number): number {
  const edits = distance(typed, term, limit);
  return edits <= limit ? ranking.fuzzy ** edits : 0;
}

/** Adds to a word's own forms the words near it: at the distance that `typos` gives, or at one that suits its length. */
export async function withSimilar(scope: Scope, target: Target, typed: string, lookup: Promise<Found>): Promise<Found> {
  const own = await lookup;
  const { typos } = scope.options;
  const limit = typeof typos === 'number' ? typos : Math.min(slipsAllowed(typed.length - 1), typed.length < 8 ? 1 : 2);
  const isOwn = (term: string): boolean =>
    own.terms.includes(term) || own.prefixes.some((start) => term.startsWith(start));
  const weigh = (term: string): number => (isOwn(term) ? 0 : fuzzyWeight(scope, typed, term, limit));
  if (typeof typos === 'number') return joinFound([own, await findWeighed(scope, target, typed, '', weigh)]);
  const terms = new Map<string, number>();
  if (limit) await visitNeighbours(target.shard, typed, (term) => weigh(term) && terms.set(term, weigh(term)));
  return joinFound([own, await lookUpAll(scope, target, typed, terms)]);
}
