// What a visitor's words match.
import { characterEnd } from '../analysis/characters.js';
import { DEFAULTS } from '../ranking/defaults.js';
import { scratch } from '../ranking/scratch.js';
import { type Clause, createClause, type Found, joinFound, type Pair, type Plan } from './clause.js';
import { lookUp } from './lookup.js';
import { contains, readWords, type Span } from './read-words.js';
import { type Scope, type Target, targetsOf } from './scope.js';

/** Up to this many words name what the visitor wants. More are a question, which may not be answered word for word. */
const SHORT_QUERY = 3;
/** In a partial match, words typed with no space between them count if half of them are there, or this many. */
const ENOUGH_OF_A_RUN = 4;

export interface TextQuery {
  text: string;
  fields?: readonly string[];
  match?: 'any' | 'all';
  prefix: boolean;
  /** Whether quotes make a phrase. */
  phrases: boolean;
}

export interface Word extends Span {
  clause: Clause;
}

export interface TextPlan extends Plan {
  words: Word[];
  compounds: Word[];
  targets: Target[];
  /** Some document has all the words. */
  complete: boolean;
  short: boolean;
}

async function find(scope: Scope, targets: Target[], span: Span, { text, prefix }: TextQuery): Promise<Found> {
  const { exact, typos } = scope.options;
  const written = text.slice(span.start, span.end);
  if (span.kind === 'phrase') return (await import('./phrases.js')).findPhrase(targets, written.slice(1, -1));

  // A character alone is found as the start of a pair.
  const isPrefix =
    (prefix && span.end === text.length) || (span.kind === 'gram' && characterEnd(written, 0) === written.length);
  const isWord = !exact && span.kind !== 'compound' && span.kind !== 'gram';
  const lookups: Promise<Found>[] = [];
  for (const target of targets) {
    const { keyword } = target.analyzer;
    if (span.kind === 'compound' && scope.ranking.plain && !keyword) continue;
    for (const [analyzer, term] of span.terms) {
      if (analyzer !== target.analyzer) continue;
      const own = lookUp(scope, target, { term, written: isWord ? written : undefined, prefix: isPrefix && !keyword });
      const isFuzzy = isWord && !keyword && (typos === 'always' || Number(typos) > 0) && typos !== true;
      lookups.push(isFuzzy ? import('../typos/fuzzy.js').then((m) => m.withSimilar(scope, target, term, own)) : own);
    }
  }
  return joinFound(await Promise.all(lookups));
}

/** The words typed with no space between them. */
function toRuns(words: Word[], text: string): Word[][] {
  const runs: Word[][] = [];
  for (const [at, word] of words.entries()) {
    if (at && word.kind !== 'phrase' && !/\s/.test(text.slice(words[at - 1].end, word.start))) runs.at(-1)?.push(word);
    else runs.push([word]);
  }
  return runs;
}

const stampScratch = scratch(Int32Array);
const countScratch = scratch(Int32Array);

/** The documents that have at least `needed` of some words. A compound stands for all the words in it. */
function having(scope: Scope, words: Word[], compounds: Word[], needed: number, into: Uint8Array): boolean {
  const stamps = stampScratch(scope.size);
  const counts = countScratch(scope.size);
  let any = false;
  for (const [index, word] of words.entries()) {
    for (const { clause } of [word, ...compounds.filter((compound) => contains(compound, word))]) {
      const { documents } = clause;
      for (let at = 0; at < documents.length; at++) {
        const document = documents[at];
        if (stamps[document] > index) continue;
        stamps[document] = index + 1;
        if (++counts[document] < needed) continue;
        into[document] = 1;
        any = true;
      }
    }
  }
  return any;
}

/** Decides which documents match, and which of them lead. */
function cover(
  scope: Scope,
  words: Word[],
  compounds: Word[],
  { text, match }: TextQuery,
): Pick<TextPlan, 'matched' | 'leading' | 'complete' | 'short'> {
  const all = new Uint8Array(scope.size);
  const complete = having(scope, words, compounds, words.length, all);
  const runs = toRuns(words, text);
  const short = runs.length <= SHORT_QUERY;
  if (match === 'all' || (!match && complete && short)) return { matched: all, complete, short };

  const matched = new Uint8Array(scope.size);
  if (match === 'any') having(scope, words, compounds, 1, matched);
  else {
    // Quotes are a demand, unless no document can meet it.
    const phrases = words.filter(({ kind, clause }) => kind === 'phrase' && clause.documents.length);
    if (!having(scope, phrases, [], phrases.length, matched)) {
      for (const run of runs)
        having(scope, run, compounds, Math.min(Math.ceil(run.length / 2), ENOUGH_OF_A_RUN), matched);
    }
  }
  return { matched, leading: complete && !match && !scope.ranking.plain ? all : undefined, complete, short };
}

export async function planText(scope: Scope, query: TextQuery): Promise<TextPlan> {
  const { text, fields } = query;
  const targets = targetsOf(scope, fields);
  const read = readWords(text, [...new Set(targets.map(({ analyzer }) => analyzer))], query.phrases);
  const spans = [...read.words, ...read.compounds];
  const hasSynonyms = !scope.options.exact && scope.shards.some(({ snapshot }) => snapshot.schema.synonyms);
  const [found, synonyms] = await Promise.all([
    Promise.all(spans.map((span) => find(scope, targets, span, query))),
    hasSynonyms ? import('./synonyms.js').then((m) => m.findSynonyms(scope, targets, read.words)) : undefined,
  ]);
  scope.options.signal?.throwIfAborted();

  const all = spans.map((span, at): Word => {
    const forms = synonyms?.[at] ? joinFound([found[at], synonyms[at]]) : found[at];
    const boost = span.kind === 'compound' && !scope.ranking.plain ? DEFAULTS.compound : 1;
    const clause = createClause(scope, text.slice(span.start, span.end), forms, boost);
    clause.fields = fields;
    return { ...span, clause };
  });
  const words = all.slice(0, read.words.length);
  const compounds = all.slice(read.words.length);
  const pairs: Pair[] = [];
  for (let at = 1; at < words.length && !scope.ranking.plain; at++) {
    const gap = words[at].position - words[at - 1].position;
    if (gap > 0) pairs.push({ left: words[at - 1].clause, right: words[at].clause, gap });
  }
  const clauses = all.map(({ clause }) => clause);
  return { ...cover(scope, words, compounds, query), clauses, pairs, words, compounds, targets };
}

/** Whether the index has a word as it was typed, or a completion of it, and not just another form of its stem. */
export const isAsTyped = ({ clause, terms }: Word): boolean =>
  clause.documents.length > 0 && (clause.prefixes.length > 0 || terms.some(([, term]) => clause.terms.includes(term)));
