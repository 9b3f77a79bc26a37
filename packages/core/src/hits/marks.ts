import type { Analyzer } from '../analysis/analyzer.js';
import { characterEnd, classAt, LOWER, UPPER } from '../analysis/characters.js';
import type { Token } from '../analysis/token.js';
import type { Clause } from '../query/clause.js';
import type { Range } from '../query/results.js';

/** A token that a clause of the query matches. */
export interface Mark {
  term: string;
  start: number;
  end: number;
  clause: Clause;
}

/** Beyond this many forms, a pattern is slower than reading every word. */
const MOST_NEEDLES = 64;
/** Text that has been analysed whole anyway gives this many times the marks asked for. */
const UNSKIMMED_MARKS = 8;

/** Folding changes nothing but the case of ASCII text and of common punctuation. All other text has to be analysed, and so do hyphenated words. */
const MAY_FOLD = '[^\\0-~\\xa0\\u2012-\\u2027]|-(?=[a-z])';

/** An apostrophe may be a typographic one in the text. */
const toPattern = (term: string): string =>
  term.replace(/[^\w\x80-\uffff]/g, (symbol) => (symbol === "'" ? '[^\\0- ]' : `\\${symbol}`));

/** A small ASCII letter after another letter starts no token. */
const isMidWord = (text: string, at: number): boolean =>
  text.charCodeAt(at) < 128 && classAt(text, at) === LOWER && classAt(text, at - 1) >= UPPER;

/** Finds the query's words in a hit's text. */
export class Marker {
  private readonly byTerm = new Map<string, Clause[]>();
  private readonly withPrefixes: Clause[];
  /** Matches somewhere in every stretch between spaces that may hold a match. */
  private readonly needle?: RegExp;

  constructor(all: Clause[], skim: boolean = true) {
    // A word that the query repeats is marked once.
    const clauses = [
      ...new Map(all.map((clause) => [`${clause.terms} ${clause.prefixes} ${clause.fields}`, clause])).values(),
    ];
    this.withPrefixes = clauses.filter(({ prefixes }) => prefixes.length);
    for (const clause of clauses) {
      for (const term of new Set(clause.terms)) this.byTerm.set(term, [...(this.byTerm.get(term) ?? []), clause]);
    }
    const needles = [...this.withPrefixes.flatMap(({ prefixes }) => prefixes), ...this.byTerm.keys()].filter(Boolean);
    if (skim && needles.length <= MOST_NEEDLES) {
      this.needle = new RegExp([...needles.map(toPattern), MAY_FOLD].join('|'), 'gi');
    }
  }

  /** The matches in a value of a field, in order. It stops soon after the first `most`. */
  find(text: string, field: string, analyzer: Analyzer, most: number = Number.POSITIVE_INFINITY): Mark[] {
    const marks: Mark[] = [];
    const { needle } = this;
    if (!this.byTerm.size && !this.withPrefixes.length) return marks;
    if (!needle || !analyzer.builtIn || analyzer.keyword) {
      this.collect(analyzer.analyze(text, 'index'), text, 0, field, marks);
      return marks.slice(0, most * UNSKIMMED_MARKS);
    }
    needle.lastIndex = 0;
    for (let match = needle.exec(text); match && marks.length < most; match = needle.exec(text)) {
      let start = match.index;
      let end = start + 1;
      needle.lastIndex = end;
      if (isMidWord(text, start)) continue;
      while (start > 0 && text.charCodeAt(start - 1) > 32) start--;
      while (end < text.length && text.charCodeAt(end) > 32) end++;
      const stretch = text.slice(start, end);
      this.collect(analyzer.analyze(stretch, 'index'), stretch, start, field, marks);
      needle.lastIndex = end;
    }
    return marks;
  }

  private collect(tokens: Token[], text: string, offset: number, field: string, marks: Mark[]): void {
    for (let at = 0; at < tokens.length; at++) {
      const { term, start, end, kind } = tokens[at];
      const mark = (clause: Clause, to: number): unknown =>
        (clause.fields?.includes(field) ?? true) &&
        marks.push({ term, start: offset + start, end: offset + to, clause });
      const whole = this.byTerm.get(term);
      for (const clause of whole ?? []) mark(clause, end);
      for (const clause of this.withPrefixes) {
        const prefix = !whole?.includes(clause) && clause.prefixes.find((candidate) => term.startsWith(candidate));
        // Of a name, only the first part is marked while the prefix goes no further.
        if (!prefix || (tokens[at + 1]?.start === start && tokens[at + 1].term.startsWith(prefix))) continue;
        mark(clause, kind === 'gram' && characterEnd(prefix, 0) === prefix.length ? characterEnd(text, start) : end);
      }
    }
  }
}

/** Ascending and disjoint. */
export function toRanges(marks: Mark[]): Range[] {
  const ranges: Range[] = [];
  for (const { start, end } of [...marks].sort((one, other) => one.start - other.start)) {
    const last = ranges.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else ranges.push([start, end]);
  }
  return ranges;
}
