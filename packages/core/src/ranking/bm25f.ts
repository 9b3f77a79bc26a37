import { COUNT, NORM, nextPosting, SECTION } from '../format/postings.js';
import type { Clause, Plan } from '../query/clause.js';
import type { Ranking, Scope } from '../query/scope.js';
import { DEFAULTS } from './defaults.js';
import { proximityClause } from './proximity.js';
import { scratch } from './scratch.js';
import { allotSlots, type Slots } from './slots.js';

/** The scores of one query's text. They lie in scratch arrays, so read them before the next `await`. */
export interface Scores {
  /** The matching documents, in order. */
  documents: Int32Array;
  /** By document. */
  scores: Float64Array;
  /** The plan's, and those for proximity. */
  clauses: Clause[];
  /** A document's matching sections, best first; or only section 0, if no section has a match of its own. */
  sectionsOf(document: number): number[];
}

/** `tier` is the worth of the best form that matched: completions alone cannot reach what the word itself can. */
export function clauseScore({ idf, boost }: Clause, frequency: number, tier: number, { k1, delta }: Ranking): number {
  return idf * boost * tier * ((frequency * (k1 + 1)) / (frequency + k1 * tier) + delta);
}

/** A further section is listed if it matches at least this well, beside the best. */
const WORTH_LISTING = 0.4;

const totalsScratch = scratch(Float64Array);
const frequenciesScratch = scratch(Float64Array);
const tiersScratch = scratch(Float64Array);
const scoresScratch = scratch(Float64Array);

/** Sums a clause's weighted occurrences in each slot, and notes the best form there. */
function gather({ runs }: Clause, { first, width }: Slots, frequencies: Float64Array, tiers: Float64Array): void {
  for (const { data, from, to, target, weight, tier } of runs) {
    const { factors } = target;
    const { base } = target.shard;
    for (let at = from; at < to; at = nextPosting(data, at)) {
      const document = base + data[at];
      const factor = factors[data[at + NORM]];
      if (!width[document] || !factor) continue;
      const slot = first[document] + data[at + SECTION];
      frequencies[slot] += factor * weight * data[at + COUNT];
      if (tiers[slot] < tier) tiers[slot] = tier;
    }
  }
}

/**
 * Adds a clause's score to each section in `totals`. What matches in the document as a whole, such as its title,
 * counts in every section. What a page earns as a page, for its title and for having the word in many sections, goes
 * to `scores`.
 */
function scoreClause(scope: Scope, clause: Clause, slots: Slots, totals: Float64Array, scores: Float64Array): void {
  const { ranking } = scope;
  const { first, width } = slots;
  const { documents, only } = clause;
  const frequencies = frequenciesScratch(slots.size);
  const tiers = tiersScratch(slots.size);
  gather(clause, slots, frequencies, tiers);
  const hasPageBonus = !ranking.plain && scope.shards.some(({ head }) => head.sectioned);
  for (let at = 0; at < documents.length; at++) {
    const document = documents[at];
    if (!width[document] || (only && !only[document])) continue;
    const whole = first[document];
    const frequency = frequencies[whole];
    const shared = frequency && clauseScore(clause, frequency, tiers[whole], ranking);
    let sections = 0;
    let bestTier = 0;
    totals[whole] += shared;
    for (let slot = whole + 1; slot < whole + width[document]; slot++) {
      const own = frequencies[slot];
      totals[slot] += own ? clauseScore(clause, frequency + own, Math.max(tiers[whole], tiers[slot]), ranking) : shared;
      if (!own) continue;
      sections += own / (own + ranking.k1);
      bestTier = Math.max(bestTier, tiers[slot]);
    }
    if (!hasPageBonus) continue;
    const spread = (clause.idf * clause.boost * bestTier * sections) / (sections + DEFAULTS.spreadSections);
    scores[document] += DEFAULTS.title * shared + DEFAULTS.spread * spread;
  }
}

/** Scores sections, and gives each document the score of its best one. */
export function scoreText(scope: Scope, plan: Plan, matched: Uint8Array): Scores {
  const slots = allotSlots(scope, plan.clauses, matched);
  const { documents, first, width } = slots;
  const clauses = [...plan.clauses, ...plan.pairs.map((pair) => proximityClause(scope, pair, slots))];
  const totals = totalsScratch(slots.size);
  const scores = scoresScratch(scope.size);
  for (const clause of clauses) if (clause.documents.length) scoreClause(scope, clause, slots, totals, scores);
  for (let at = 0; at < documents.length; at++) {
    const document = documents[at];
    let best = 0;
    for (let slot = first[document]; slot < first[document] + width[document]; slot++)
      best = Math.max(best, totals[slot]);
    scores[document] += best;
  }
  return {
    documents,
    scores,
    clauses,
    sectionsOf(document: number): number[] {
      const whole = first[document];
      const gainOf = (section: number): number => totals[whole + section] - totals[whole];
      const sections: number[] = [];
      for (let section = 1; section < width[document]; section++) if (gainOf(section) > 0) sections.push(section);
      sections.sort((one, other) => gainOf(other) - gainOf(one));
      return sections.length
        ? sections.filter((section) => gainOf(section) >= gainOf(sections[0]) * WORTH_LISTING)
        : [0];
    },
  };
}
