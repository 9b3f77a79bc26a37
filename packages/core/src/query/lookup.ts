import { stemsOf } from '../analysis/stems.js';
import type { TermEntry } from '../format/term-block.js';
import { type Found, nothingFound, toRun } from './clause.js';
import type { Scope, Target } from './scope.js';

/** Which forms of a term to find. */
export interface Forms {
  term: string;
  /** As it was typed, if other forms of its stem are wanted. */
  written?: string;
  prefix?: boolean;
  /** Default 1. */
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

/** Finds a term, the other forms of its stem and its completions, each at its weight. */
export async function lookUp({ ranking }: Scope, target: Target, forms: Forms): Promise<Found> {
  const { term, written, weight = 1 } = forms;
  const { segment, head } = target.shard;
  const prefix = forms.prefix && ranking.prefix > 0;
  const [exact, mates, completions] = await Promise.all([
    segment.term(head, term),
    written === undefined ? [] : stemMates(target, term, written),
    prefix ? segment.completions(head, term) : [],
  ]);
  const found = nothingFound();
  if (exact && exact.to > exact.from) {
    found.runs.push(toRun(exact, target, weight));
    found.terms.push(term);
  }
  for (const mate of mates) {
    // A form that is also a completion has that weight already.
    const extra = ranking.stem - (prefix && mate.key.startsWith(term) ? ranking.prefix : 0);
    if (extra > 0) found.runs.push(toRun(mate, target, weight * extra, weight * ranking.stem));
    found.terms.push(mate.key);
  }
  for (const postings of completions) {
    if (postings.to === postings.from) continue;
    found.runs.push(toRun(postings, target, weight * ranking.prefix));
    found.prefixes[0] = term;
  }
  return found;
}
