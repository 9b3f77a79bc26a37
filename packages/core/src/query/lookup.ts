import { stemsOf } from '../analysis/stems.js';
import { AFTER_ALL, JUST_AFTER } from '../format/table.js';
import type { TermEntry } from '../format/term-block.js';
import { DEFAULTS, WEIGHED_FROM } from '../ranking/defaults.js';
import { type Found, type Run, toRun } from './clause.js';
import type { Ranking, Scope, Target } from './scope.js';

/** Which forms of a term to find. */
export interface Forms {
  term: string;
  /** As it was typed, if other forms of its stem are wanted. */
  written?: string;
  /** What its completions start with, if they are wanted. */
  prefix?: string;
  /** Of the term and its stem's forms. Default 1. */
  weight?: number;
}

async function stemMates({ shard, analyzer }: Target, term: string, written: string): Promise<TermEntry[]> {
  const { segment, head, snapshot } = shard;
  const stemmer = analyzer.stems && (await snapshot.stemmer(segment.info.language));
  if (!stemmer) return [];
  const forms = new Set<string>();
  for (const stem of stemsOf(term, written, stemmer)) {
    const entry = await segment.term(head, stem);
    // An entry that lists no forms is a word, which may or may not be its own stem.
    if (entry?.forms) for (const form of entry.forms) forms.add(form);
    else if (entry && stemsOf(stem, entry.spelling ?? stem, stemmer).includes(stem)) forms.add(stem);
  }
  forms.delete(term);
  return (await Promise.all(Array.from(forms, (form) => segment.term(head, form)))) as TermEntry[];
}

/** What share of a completion a prefix is taken to be, where each is not weighed. */
const ASSUMED_SHARE = 0.4;

/** The more of a completion was typed, the more it counts. */
function completionWeight({ plain, prefix }: Ranking, share: number): number {
  return plain ? prefix : prefix * share ** DEFAULTS.completionDecay;
}

/** A digest has a page's best match in any field, so it serves only a search of them all. */
export const hasDigest = ({ shard, allFields }: Target, prefix: string = ''): boolean =>
  allFields && shard.head.widePrefixes.includes(prefix);

async function completions(ranking: Ranking, target: Target, prefix: string, each: boolean): Promise<Run[]> {
  const { segment, head } = target.shard;
  const assumed = completionWeight(ranking, ASSUMED_SHARE);
  const digest = hasDigest(target, prefix) && (await segment.term(head, prefix, head.digests));
  if (digest) return [toRun(digest, target, assumed)];
  const runs: Run[] = [];
  for (const { block, first, end } of await segment.termsBetween(head, prefix + JUST_AFTER, prefix + AFTER_ALL)) {
    const { data, keys, offsets } = block;
    if (!each) runs.push(toRun({ data, from: offsets[first], to: offsets[end] }, target, assumed));
    for (let at = first; each && at < end; at++) {
      const weight = completionWeight(ranking, prefix.length / keys[at].length);
      runs.push({ data, from: offsets[at], to: offsets[at + 1], target, weight, tier: weight });
    }
  }
  return runs;
}

/** Finds a term, the other forms of its stem and its completions, each at its weight. */
export async function lookUp({ ranking }: Scope, target: Target, forms: Forms): Promise<Found> {
  const { term, written, weight = 1 } = forms;
  const { segment, head } = target.shard;
  const prefix = ranking.prefix > 0 ? forms.prefix : undefined;
  const each = term.length >= WEIGHED_FROM && !hasDigest(target, prefix);
  const [exact, mates, longer] = await Promise.all([
    segment.term(head, term),
    written === undefined ? [] : stemMates(target, term, written),
    prefix ? completions(ranking, target, prefix, each) : [],
  ]);
  const runs = longer.filter(({ from, to }) => to > from);
  const found: Found = { runs, terms: [], prefixes: prefix && runs.length ? [prefix] : [] };
  if (exact && exact.to > exact.from) {
    runs.push(toRun(exact, target, weight));
    found.terms.push(term);
  }
  for (const mate of mates) {
    // A form that is also a completion has that weight already.
    const isCompletion = prefix && mate.key.startsWith(prefix);
    const given = isCompletion ? completionWeight(ranking, each ? term.length / mate.key.length : ASSUMED_SHARE) : 0;
    if (given < ranking.stem) runs.push(toRun(mate, target, weight * (ranking.stem - given), weight * ranking.stem));
    found.terms.push(mate.key);
  }
  return found;
}
