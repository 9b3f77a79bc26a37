import { stemsOf } from '../analysis/stems.js';
import type { DensePostings } from '../format/dense.js';
import type { PostingData } from '../format/postings.js';
import { AFTER_ALL, JUST_AFTER } from '../format/table.js';
import type { TermEntry } from '../format/term-block.js';
import { DEFAULTS, WEIGHED_FROM } from '../ranking/defaults.js';
import type { Found, Run } from './clause.js';
import type { Ranking, Scope, Target } from './scope.js';

/** Which forms of a term to find. */
export interface Forms {
  term: string;
  /** As it was typed, if other forms of its stem are wanted. */
  written?: string;
  /** If it was typed with accents, the term with others or none is just another form. */
  accent?: number;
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

/** A run as two: where it has an accent, and at a lower weight where it has not. */
function splitByAccent(run: Run, accent: number, otherWeight: number): Run[] {
  const { target, weight } = run;
  const { norms } = target.shard.head;
  const only = (wanted: boolean): Target => ({
    ...target,
    factors: target.factors.map((factor, norm) => ((norms[norm][3] === accent) === wanted ? factor : 0)),
  });
  return [
    { ...run, target: only(true) },
    { ...run, target: only(false), weight: weight * otherWeight, isTwin: true },
  ];
}

/** A digest has a page's best match in any field, so it serves only a search of them all. */
export const hasDigest = ({ shard, allFields }: Target, prefix: string = ''): boolean =>
  allFields && shard.head.widePrefixes.includes(prefix);

/** Finds a term, the other forms of its stem and its completions, each at its weight. */
export async function lookUp({ ranking }: Scope, target: Target, forms: Forms): Promise<Found> {
  const { term, written, accent, weight = 1 } = forms;
  const { segment, head } = target.shard;
  const prefix = ranking.prefix > 0 ? forms.prefix : undefined;
  const isWide = hasDigest(target, prefix);
  const [exact, mates, digest, ranges] = await Promise.all([
    segment.term(head, term),
    written === undefined ? [] : stemMates(target, term, written),
    prefix && isWide ? segment.term(head, prefix, head.digests) : undefined,
    prefix && !isWide ? segment.termsBetween(head, prefix + JUST_AFTER, prefix + AFTER_ALL) : [],
  ]);
  const runs: Run[] = [];
  const add = (data: PostingData, from: number, to: number, weight: number, dense?: DensePostings): unknown =>
    (to > from || dense) && runs.push({ data, from, to, target, weight, dense });

  const terms = mates.map(({ key }) => key);
  const assumed = completionWeight(ranking, ASSUMED_SHARE);
  if (digest) add(digest.data, digest.from, digest.to, assumed, digest.dense);
  for (const { block, first, end } of ranges) {
    const { data, keys, offsets, notes, denseTerms } = block;
    if (term.length < WEIGHED_FROM && !denseTerms.length) add(data, offsets[first], offsets[end], assumed);
    else {
      for (let at = first; at < end; at++) {
        if (terms.includes(keys[at])) continue;
        const worth = term.length < WEIGHED_FROM ? assumed : completionWeight(ranking, term.length / keys[at].length);
        add(data, offsets[at], offsets[at + 1], worth, denseTerms.length ? notes.get(at)?.dense : undefined);
      }
    }
  }
  const isCompleted = prefix && (runs.length > 0 || terms.some((mate) => mate.startsWith(prefix)));
  for (const mate of mates) add(mate.data, mate.from, mate.to, weight * ranking.stem, mate.dense);
  if (exact && add(exact.data, exact.from, exact.to, weight, exact.dense)) {
    terms.push(term);
    if (accent && !ranking.plain) runs.push(...splitByAccent(runs.pop() as Run, accent, ranking.stem));
  }
  return { runs, terms, prefixes: isCompleted ? [prefix] : [] };
}
