import { withTypedCapital } from '../analysis/fold.js';
import { hasDigest } from '../query/lookup.js';
import { planWithRescue } from '../query/plan.js';
import type { TextPlan } from '../query/plan-text.js';
import type { Word } from '../query/read-words.js';
import type { Suggestion } from '../query/results.js';
import { loadPriors, type Scope } from '../query/scope.js';
import { refinementFor } from '../query/search.js';
import { checkText } from '../query/validate.js';
import { tallyHits } from './from-hits.js';
import { tallyPostings } from './from-postings.js';
import { Tally } from './tally.js';

const isWide = ({ targets }: TextPlan, { terms }: Word): boolean =>
  targets.some((target) => terms.some(([, term]) => hasDigest(target, term)));

/** Completes the last word with those that stand in a document together with all the others. */
export async function suggest(scope: Scope, query: string): Promise<Suggestion[]> {
  checkText(query);
  const { limit = 5, fields, signal } = scope.options;
  const typed = query.trim();
  const [plan, refinement] = await Promise.all([
    planWithRescue(scope, { text: typed, fields, match: 'all', prefix: true, phrases: true }),
    refinementFor(scope),
    loadPriors(scope),
  ]);
  const text = plan.corrected ?? typed;
  const matched = refinement?.restrict(plan.matched) ?? plan.matched;

  // A compound is completed as a whole if it can be, and else its last word is.
  for (const last of [...plan.compounds, ...plan.words]) {
    if (last.end < text.length || last.kind === 'phrase' || !last.clause.documents.length) continue;
    const tally = new Tally();
    const fill = last.kind === 'gram' || isWide(plan, last) ? tallyHits : tallyPostings;
    await fill(scope, plan, last, matched, refinement, tally);
    signal?.throwIfAborted();
    const earlier = plan.words.filter(({ end }) => end <= last.start).map(({ terms }) => terms[0]?.[1]);
    const typedTerm = last.terms[0][1];
    // After other words, a finished word is not offered in another inflection: "delete a branches".
    const inflections = earlier.length && last.clause.terms.includes(typedTerm) ? last.clause.terms : [];
    const completions = tally
      .completions(typedTerm)
      .filter(({ term }) => !earlier.includes(term) && (term === typedTerm || !inflections.includes(term)));
    if (!completions.length) continue;
    return completions.slice(0, limit).map(({ spelling, score }) => ({
      text: text.slice(0, last.start) + withTypedCapital(spelling, text.slice(last.start)),
      score,
    }));
  }
  return [];
}
