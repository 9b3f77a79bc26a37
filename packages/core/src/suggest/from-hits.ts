import { fold, spell } from '../analysis/fold.js';
import type { Refinement } from '../facets/refine.js';
import { Marker } from '../hits/marks.js';
import { marksIn, valuesOf } from '../hits/present.js';
import type { TextPlan } from '../query/plan-text.js';
import type { Word } from '../query/read-words.js';
import { type Scope, shardOf } from '../query/scope.js';
import { rank } from '../ranking/rank.js';
import { FOLLOWS_BONUS } from './from-postings.js';
import type { Tally } from './tally.js';

/** About as many as a result list shows, so that their text is mostly there already. */
const HITS_READ = 6;
const TEXT_WEIGHT = 0.3;

/** In a script without spaces, where the word that is under way at `at` ends. This is for display only. */
function wordEnd(text: string, at: number): number {
  const word = Intl.Segmenter && new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text).containing(at);
  return word ? word.index + word.segment.length : at + 1;
}

/**
 * Tallies the completions that stand in the best hits. It serves where the dictionary cannot: for a prefix so short
 * that its terms would take many blocks, and for scripts whose terms are not words.
 */
export async function tallyHits(
  scope: Scope,
  plan: TextPlan,
  last: Word,
  matched: Uint8Array,
  refinement: Refinement | undefined,
  tally: Tally,
): Promise<void> {
  const marker = new Marker(plan.clauses);
  const previous = plan.words.findLast(({ end }) => end < last.end)?.clause;
  const { ranked } = rank(scope, plan, matched, HITS_READ, refinement);
  const hits = await Promise.all(
    ranked.map(async ({ document, sections, score }) => {
      const shard = shardOf(scope, document);
      const { cover, section } = await shard.segment.passage(document - shard.base, sections[0]);
      return { shard, score, values: valuesOf(shard, cover, section) };
    }),
  );
  for (const { shard, score, values } of hits) {
    const best = new Map<string, number>();
    for (const { field, text } of values) {
      const marks = marksIn(shard, marker, field, text);
      for (const { term, start, end, clause, kind } of marks) {
        if (clause !== last.clause || (kind === 'part' && last.kind !== 'part') || !term.startsWith(last.terms[0][1]))
          continue;
        const follows = marks.some((mark) => mark.clause === previous && mark.start < start && start - mark.end <= 1);
        // Characters from elsewhere would continue some other word.
        if (last.kind === 'gram' && previous && !follows) continue;
        const word = spell(text.slice(start, last.kind === 'gram' ? wordEnd(text, end - 1) : end));
        const importance = score * (field === 'text' ? TEXT_WEIGHT : 1) * (follows ? FOLLOWS_BONUS : 1);
        best.set(word, Math.max(best.get(word) ?? 0, importance));
      }
    }
    for (const [word, importance] of best) tally.add(fold(word), word, importance, false);
  }
}
