// Which documents have enough of a visitor's words.
import { scratch } from '../ranking/scratch.js';
import type { Plan } from './clause.js';
import { contains, type Word } from './read-words.js';
import type { Scope } from './scope.js';

/** In a partial match, words typed with no space between them count if half of them are there, or this many. */
const ENOUGH_OF_A_RUN = 4;

/** The words, in groups that were typed with no space between them. */
export function toRuns(words: Word[], text: string): Word[][] {
  const runs: Word[][] = [];
  for (const [at, word] of words.entries()) {
    if (at && word.kind !== 'phrase' && !/\s/.test(text.slice(words[at - 1].end, word.start))) runs.at(-1)?.push(word);
    else runs.push([word]);
  }
  return runs;
}

const stampScratch = scratch(Int32Array);
const sumScratch = scratch(Float64Array);

/** By document, the sum of what the words that it has are worth. A compound stands for all the words in it. */
function sumWords(scope: Scope, words: Word[], compounds: Word[], worth: (word: Word) => number): Float64Array {
  const stamps = stampScratch(scope.size);
  const sums = sumScratch(scope.size);
  for (const [index, word] of words.entries()) {
    const value = worth(word);
    for (const { clause } of [word, ...compounds.filter((compound) => contains(compound, word))]) {
      const { documents } = clause;
      for (let at = 0; at < documents.length; at++) {
        if (stamps[documents[at]] > index) continue;
        stamps[documents[at]] = index + 1;
        sums[documents[at]] += value;
      }
    }
  }
  return sums;
}

/** Marks the documents that have at least `needed` of some words, and tells whether there are any. */
export function markHaving(scope: Scope, words: Word[], compounds: Word[], needed: number, into: Uint8Array): boolean {
  const counts = sumWords(scope, words, compounds, () => 1);
  let any = false;
  for (const { clause } of [...words, ...compounds]) {
    const { documents } = clause;
    for (let at = 0; at < documents.length && needed; at++) {
      if (counts[documents[at]] < needed) continue;
      into[documents[at]] = 1;
      any = true;
    }
  }
  return any;
}

/** The documents that have some of the words, and how much of the query each has, by the words' rarity. */
export function partialMatches(scope: Scope, runs: Word[][], compounds: Word[]): Pick<Plan, 'matched' | 'coverage'> {
  const words = runs.flat();
  const matched = new Uint8Array(scope.size);
  // Quotes are a demand, unless no document can meet it.
  const phrases = words.filter(({ kind, clause }) => kind === 'phrase' && clause.documents.length);
  if (!markHaving(scope, phrases, [], phrases.length, matched)) {
    for (const run of runs)
      markHaving(scope, run, compounds, Math.min(Math.ceil(run.length / 2), ENOUGH_OF_A_RUN), matched);
  }
  if (scope.ranking.plain) return { matched };
  const worth = ({ clause }: Word): number => clause.idf * clause.boost;
  const total = words.reduce((sum, word) => sum + worth(word), 0);
  const sums = sumWords(scope, words, compounds, worth);
  return { matched, coverage: sums.slice(0, scope.size).map((sum) => sum / total) };
}
