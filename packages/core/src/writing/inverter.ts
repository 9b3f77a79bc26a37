import { foldName, spell } from '../analysis/fold.js';
import type { Token } from '../analysis/token.js';
import { COUNT, IntList, KEPT, POSITIONS } from '../format/postings.js';
import type { TermEntry } from '../format/term-block.js';

/** A spelling this far ahead is kept. */
const SETTLED_VOTES = 64;

/**
 * Turns a stream of occurrences, in document order, into postings by term. It logs them in flat arrays and sorts once,
 * since a list for each term would take several times the memory.
 */
export class Inverter {
  private readonly numbers = new Map<string, number>();
  /** Each term's commonest spelling, by a majority vote that needs one counter. */
  private readonly spellings: string[] = [];
  private readonly votes: number[] = [];
  /** Document, section and norm of each place. */
  private readonly places = new IntList();
  /** Term, place and position of each occurrence. */
  private readonly occurrences = new IntList();

  /** The occurrences that follow lie here. Their positions must not go down. */
  enter(document: number, section: number, norm: number): void {
    this.places.push(document);
    this.places.push(section);
    this.places.push(norm);
  }

  add({ term, position, start, end, kind }: Token, text: string): void {
    let number = this.numbers.get(term);
    if (number === undefined) {
      number = this.votes.push(0) - 1;
      this.spellings.push(term);
      this.numbers.set(term, number);
    }
    if (kind !== 'gram' && this.votes[number] < SETTLED_VOTES) this.vote(number, term, text.slice(start, end));
    const { occurrences } = this;
    const data = occurrences.reserve(3);
    data[occurrences.length++] = number;
    data[occurrences.length++] = this.places.length - 3;
    data[occurrences.length++] = position;
  }

  private vote(number: number, term: string, written: string): void {
    // Nearly every word is written as its term, or with a first capital that says nothing.
    const isPlain = written.length === term.length && written.charCodeAt(0) < 128 && written.endsWith(term.slice(1));
    const spelling = isPlain ? term : spell(written);
    if (!this.votes[number]) this.spellings[number] = spelling;
    this.votes[number] += this.spellings[number] === spelling ? 1 : -1;
  }

  finish(): TermEntry[] {
    const { data: log, length } = this.occurrences;
    const places = this.places.data;
    const terms = this.numbers.size;

    const lastPlace = new Int32Array(terms).fill(-1);
    const starts = new Int32Array(terms + 1);
    for (let at = 0; at < length; at += 3) {
      starts[log[at] + 1] += lastPlace[log[at]] === log[at + 1] ? 1 : POSITIONS + 1;
      lastPlace[log[at]] = log[at + 1];
    }
    for (let term = 0; term < terms; term++) starts[term + 1] += starts[term];

    const data = new Int32Array(starts[terms]);
    const ends = starts.slice();
    const openPosting = new Int32Array(terms);
    lastPlace.fill(-1);
    for (let at = 0; at < length; at += 3) {
      const term = log[at];
      const place = log[at + 1];
      if (lastPlace[term] !== place) {
        lastPlace[term] = place;
        openPosting[term] = ends[term];
        for (let index = 0; index < 3; index++) data[ends[term] + index] = places[place + index];
        ends[term] += POSITIONS;
      } else if (data[ends[term] - 1] === log[at + 2]) continue;
      data[ends[term]++] = log[at + 2];
      data[openPosting[term] + KEPT] = ++data[openPosting[term] + COUNT];
    }

    // Strings sort much faster by themselves than through a comparator.
    return [...this.numbers.keys()].sort().map((key): TermEntry => {
      const term = this.numbers.get(key) as number;
      const spelling = this.spellings[term];
      const differs = spelling !== key && foldName(spelling) === key;
      return { key, data, from: starts[term], to: ends[term], spelling: differs ? spelling : undefined };
    });
  }
}
