// A dense term may match most of a million records. Only those that can be among the best are scored in full.
import { expand, profileFrequencies } from '../format/dense.js';
import { nextPosting } from '../format/postings.js';
import type { Clause, Plan, Run } from '../query/clause.js';
import { NO_DOCUMENTS, zeroed } from '../query/document-sets.js';
import type { Scope } from '../query/scope.js';
import { clauseScore } from './bm25f.js';
import { scratch } from './scratch.js';

/** The clause with ordinary postings, as far as some documents go, in place of dense ones. */
function expandClause(clause: Clause, documents: Int32Array): Clause {
  const expandRun = (run: Run): Run =>
    run.dense ? { ...run, ...expand(run.dense, documents, run.target.shard.base), dense: undefined } : run;
  return { ...clause, runs: clause.runs.map(expandRun) };
}

const estimatesScratch = scratch(Float32Array);
const frequenciesScratch = scratch(Float32Array);
const marksFor = zeroed();

/** Adds what a clause's one dense run in a shard earns each document. */
function addScores({ ranking }: Scope, clause: Clause, run: Run, matched: Int32Array, estimates: Float32Array): void {
  const { dense, target, weight } = run as Required<Run>;
  const scores = profileFrequencies(dense, target.factors).map(
    (frequency) => frequency && clauseScore(clause, frequency * weight, weight, ranking) * target.shard.weight,
  );
  const { profiles } = dense;
  const { base } = target.shard;
  for (let at = 0; at < matched.length; at++) {
    const document = matched[at] - base;
    if (document >= 0 && document < profiles.length) estimates[at] += scores[profiles[document]];
  }
}

/** The same for several runs, such as a word and its completions, which saturate together. */
function addJointScores(
  { ranking }: Scope,
  clause: Clause,
  runs: Run[],
  matched: Int32Array,
  estimates: Float32Array,
): void {
  const { base, weight: shardWeight } = runs[0].target.shard;
  const frequencies = frequenciesScratch(matched.length * 2);
  for (const { dense, target, weight } of runs as Required<Run>[]) {
    const byProfile = profileFrequencies(dense, target.factors);
    const { profiles } = dense;
    for (let at = 0; at < matched.length; at++) {
      const document = matched[at] - base;
      const frequency = document >= 0 && document < profiles.length ? byProfile[profiles[document]] : 0;
      frequencies[2 * at] += frequency * weight;
      if (frequency && frequencies[2 * at + 1] < weight) frequencies[2 * at + 1] = weight;
    }
  }
  for (let at = 0; at < matched.length; at++) {
    const frequency = frequencies[2 * at];
    if (frequency) estimates[at] += clauseScore(clause, frequency, frequencies[2 * at + 1], ranking) * shardWeight;
  }
}

/** The value that `count` of the first `size` reach. */
function threshold(values: Float32Array, size: number, count: number): number {
  const best: number[] = [];
  let least = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < size; at++) {
    if (values[at] <= least || best.push(values[at]) < 2 * count) continue;
    best.sort((one, other) => other - one).length = count;
    least = best[count - 1];
  }
  return best.sort((one, other) => other - one)[count - 1];
}

/** Estimates have few digits. */
const TOLERANCE = 1 - 1e-4;

/**
 * The matches that may be among the first `count`. Other postings only add to what dense ones earn a document. So one
 * that has no others, and earns less than `count` documents do by their dense postings alone, is out.
 */
function contenders(scope: Scope, clauses: Clause[], matched: Int32Array, count: number): Int32Array {
  if (!count) return NO_DOCUMENTS;
  if (matched.length <= count || clauses.some(({ only }) => only)) return matched;
  const estimates = estimatesScratch(matched.length);
  const hasOthers = marksFor(scope.size);
  for (const clause of clauses) {
    for (const shard of scope.shards) {
      const runs = clause.runs.filter(({ dense, target }) => dense && target.shard === shard);
      if (runs.length > 1) addJointScores(scope, clause, runs, matched, estimates);
      else if (runs.length) addScores(scope, clause, runs[0], matched, estimates);
    }
  }
  const least = threshold(estimates, matched.length, count) * TOLERANCE;
  const markOthers = (value: number): void => {
    for (const { data, from, to, target } of clauses.flatMap(({ runs }) => runs)) {
      for (let at = from; at < to; at = nextPosting(data, at)) hasOthers[target.shard.base + data[at]] = value;
    }
  };
  markOthers(1);
  const kept: number[] = [];
  for (let at = 0; at < matched.length; at++)
    if (estimates[at] >= least || hasOthers[matched[at]]) kept.push(matched[at]);
  markOthers(0);
  return Int32Array.from(kept);
}

/** The documents to score, so as to find the first `count` by their words, and a plan that has their postings. */
export function narrow(scope: Scope, plan: Plan, matched: Int32Array, count: number): [Plan, Int32Array] {
  const documents = contenders(scope, plan.clauses, matched, count);
  return [{ ...plan, clauses: plan.clauses.map((clause) => expandClause(clause, documents)) }, documents];
}
