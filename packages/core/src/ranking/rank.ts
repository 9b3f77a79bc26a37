import type { Refinement } from '../facets/refine.js';
import type { Clause, Plan } from '../query/clause.js';
import type { ScorePart } from '../query/results.js';
import { type Scope, shardOf } from '../query/scope.js';
import type { Similarities } from '../vectors/search.js';
import { type Scores, scoreText } from './bm25f.js';
import { type Compare, top } from './top.js';

export interface Ranked {
  document: number;
  score: number;
  /** Best first. */
  sections: number[];
  matchesAsWhole: boolean;
  /** What its words scored, unless a vector set that aside. */
  textScore?: number;
  /** What came on top of that. Only when explaining. */
  parts: ScorePart[];
}

interface Outcome {
  ranked: Ranked[];
  total: number;
  clauses: Clause[];
}

/** Changes a document's score, and notes how if asked. */
export type Adjustment = (document: number, score: number, parts?: ScorePart[]) => number;

/** Multiplies by the weight of a document's index, and by a page's own. */
function weigh(scope: Scope): Adjustment {
  return (document: number, score: number, parts?: ScorePart[]): number => {
    const { weight, priors, base } = shardOf(scope, document);
    const weighed = score * (priors && !scope.ranking.plain ? priors[document - base] / 100 : 1);
    if (weighed !== score) parts?.push({ kind: 'boost', label: 'page', score: weighed - score });
    if (weight !== 1) parts?.push({ kind: 'boost', label: 'index', score: weighed * (weight - 1) });
    return weighed * weight;
  };
}

/** Lowers partial matches by how much they lack, and lifts those with all the words above the best of them. */
function byCoverage({ documents, scores }: Scores, coverage: Float64Array): Adjustment {
  const lowered = (document: number, score: number): number => score * Math.sqrt(coverage[document]);
  const lift = documents.reduce(
    (best, document, at) => (coverage[document] < 1 ? Math.max(best, lowered(document, scores[at])) : best),
    0,
  );
  return (document: number, score: number, parts?: ScorePart[]): number => {
    const hasAll = coverage[document] === 1;
    const adjusted = hasAll ? score + lift : lowered(document, score);
    parts?.push({ kind: 'coverage', label: hasAll ? 'all words' : 'missing words', score: adjusted - score });
    return adjusted;
  };
}

/** Scores the documents that match, and picks the first `count`. */
export async function rank(
  scope: Scope,
  plan: Plan,
  matched: Int32Array,
  count: number,
  refinement?: Refinement,
  similarities?: Similarities,
): Promise<Outcome> {
  const isByText = !(refinement?.adjust || refinement?.compare || similarities || plan.coverage);
  const hasDense = plan.clauses.some(({ runs }) => runs.some(({ dense }) => dense));
  const narrow = hasDense ? (await import('./narrow.js')).narrow : undefined;
  const scored = scoreText(
    scope,
    ...(narrow?.(scope, plan, matched, isByText ? count : matched.length) ?? [plan, matched]),
  );
  const { documents, scores, clauses } = scored;
  const textScores = scope.options.explain ? scores.slice(0, documents.length) : undefined;
  const applied: Adjustment[] = [];
  const apply = (adjust: Adjustment): void => {
    for (let at = 0; at < documents.length; at++) scores[at] = adjust(documents[at], scores[at]);
    applied.push(adjust);
  };
  if (refinement?.adjust) apply(refinement.adjust);
  if (scope.shards.some(({ weight, priors }) => weight !== 1 || priors)) apply(weigh(scope));
  if (plan.coverage) apply(byCoverage(scored, plan.coverage));
  if (similarities) apply(similarities.fuse(scored));

  const byField = refinement?.compare;
  const before: Compare | undefined = byField && ((one, other) => byField(documents[one], documents[other]));
  const best = top(scores, documents.length, count, (one, other) => documents[one] - documents[other], before);
  const ranked = best.map((at): Ranked => {
    const document = documents[at];
    const parts: ScorePart[] = [];
    if (textScores) applied.reduce((score, adjust) => adjust(document, score, parts), textScores[at]);
    const sections = scored.sectionsOf(at);
    return {
      document,
      score: scores[at],
      sections: similarities && !sections[0] ? [similarities.sections[document]] : sections,
      matchesAsWhole: scored.matchesAsWhole(at),
      textScore: similarities ? undefined : textScores?.[at],
      parts,
    };
  });
  return { ranked, total: matched.length, clauses };
}
