import type { Refinement } from '../facets/refine.js';
import type { Clause, Plan } from '../query/clause.js';
import type { ScorePart } from '../query/results.js';
import { type Scope, shardOf } from '../query/scope.js';
import type { Similarities } from '../vectors/search.js';
import { type Scores, scoreText } from './bm25f.js';
import { top } from './top.js';

export interface Ranked {
  document: number;
  score: number;
  /** Best first. */
  sections: number[];
  /** What its words scored, unless a vector set that aside. */
  textScore?: number;
  /** What came on top of that. Only when explaining. */
  parts: ScorePart[];
}

export interface Ranking {
  ranked: Ranked[];
  total: number;
  clauses: Clause[];
}

/** Changes a document's score, and notes how if asked. */
export type Adjustment = (document: number, score: number, parts?: ScorePart[]) => number;

function weighSources(scope: Scope): Adjustment {
  return (document: number, score: number, parts?: ScorePart[]): number => {
    const { weight } = shardOf(scope, document);
    if (weight !== 1) parts?.push({ kind: 'boost', label: 'index', score: score * (weight - 1) });
    return score * weight;
  };
}

/** Lifts the documents that have all the words above the best of those that do not. */
function lift({ documents, scores }: Scores, leading: Uint8Array): Adjustment {
  const bonus = documents.reduce((best, document) => (leading[document] ? best : Math.max(best, scores[document])), 0);
  return (document: number, score: number, parts?: ScorePart[]): number => {
    if (!leading[document]) return score;
    parts?.push({ kind: 'coverage', label: 'all words', score: bonus });
    return score + bonus;
  };
}

/** Scores the documents that match, and picks the first `count`. */
export function rank(
  scope: Scope,
  plan: Plan,
  matched: Uint8Array,
  count: number,
  refinement?: Refinement,
  similarities?: Similarities,
): Ranking {
  const scored = scoreText(scope, plan, matched);
  const { documents, scores, clauses } = scored;
  const textScores = scope.options.explain ? scores.slice(0, scope.size) : undefined;
  const applied: Adjustment[] = [];
  const apply = (adjust: Adjustment): void => {
    for (let at = 0; at < documents.length; at++) scores[documents[at]] = adjust(documents[at], scores[documents[at]]);
    applied.push(adjust);
  };
  if (refinement?.adjust) apply(refinement.adjust);
  if (scope.shards.some(({ weight }) => weight !== 1)) apply(weighSources(scope));
  if (plan.leading) apply(lift(scored, plan.leading));
  if (similarities) apply(similarities.fuse(scored));

  const byScore = (one: number, other: number): number => scores[other] - scores[one] || one - other;
  const byField = refinement?.compare;
  const best = top(documents, count, byField ? (one, other) => byField(one, other) || byScore(one, other) : byScore);
  const ranked = best.map((document): Ranked => {
    const parts: ScorePart[] = [];
    if (textScores) applied.reduce((score, adjust) => adjust(document, score, parts), textScores[document]);
    const sections = scored.sectionsOf(document);
    return {
      document,
      score: scores[document],
      sections: similarities && !sections[0] ? [similarities.sections[document]] : sections,
      textScore: similarities ? undefined : textScores?.[document],
      parts,
    };
  });
  return { ranked, total: documents.length, clauses };
}
