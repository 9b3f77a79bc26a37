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

const totalsScratch = scratch(Float64Array);
const frequenciesScratch = scratch(Float64Array);
const tiersScratch = scratch(Float64Array);
const scoresScratch = scratch(Float64Array);

/** Scores each section. What matches in the document as a whole, such as its title, counts in every section. */
function scoreSections({ ranking }: Scope, clauses: Clause[], { first, width, size }: Slots): Float64Array {
  const totals = totalsScratch(size);
  const frequencies = frequenciesScratch(size);
  const tiers = tiersScratch(size);
  for (const clause of clauses) {
    const { runs, documents, only } = clause;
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
    for (let at = 0; at < documents.length; at++) {
      const document = documents[at];
      if (!width[document]) continue;
      const whole = first[document];
      const frequency = frequencies[whole];
      const tier = tiers[whole];
      const counts = !only || only[document];
      const shared = frequency && counts ? clauseScore(clause, frequency, tier, ranking) : 0;
      for (let slot = whole + width[document] - 1; slot >= whole; slot--) {
        const hasOwn = slot > whole && frequencies[slot] && counts;
        totals[slot] += hasOwn
          ? clauseScore(clause, frequency + frequencies[slot], Math.max(tier, tiers[slot]), ranking)
          : shared;
        frequencies[slot] = tiers[slot] = 0;
      }
    }
  }
  return totals;
}

/** Scores sections, and gives each document its best one and a little of the next two. */
export function scoreText(scope: Scope, plan: Plan, matched: Uint8Array): Scores {
  const slots = allotSlots(scope, plan.clauses, matched);
  const { documents, first, width } = slots;
  const clauses = [...plan.clauses, ...plan.pairs.map((pair) => proximityClause(scope, pair, slots))];
  const totals = scoreSections(scope, clauses, slots);
  const scores = scoresScratch(scope.size);
  const [secondShare, thirdShare] = DEFAULTS.nextSections;
  for (let at = 0; at < documents.length; at++) {
    const document = documents[at];
    const whole = first[document];
    let best = 0;
    let second = 0;
    let third = 0;
    for (let slot = whole + 1; slot < whole + width[document]; slot++) {
      const gain = totals[slot] - totals[whole];
      if (gain <= third) continue;
      third = Math.min(gain, second);
      second = Math.max(second, Math.min(gain, best));
      best = Math.max(best, gain);
    }
    scores[document] = totals[whole] + best + secondShare * second + thirdShare * third;
  }
  return {
    documents,
    scores,
    clauses,
    sectionsOf(document: number): number[] {
      const whole = first[document];
      const sections: number[] = [];
      for (let section = 1; section < width[document]; section++) {
        if (totals[whole + section] > totals[whole]) sections.push(section);
      }
      return sections.length ? sections.sort((one, other) => totals[whole + other] - totals[whole + one]) : [0];
    },
  };
}
