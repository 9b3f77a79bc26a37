import { characterEnd } from '../analysis/characters.js';
import type { Token } from '../analysis/token.js';
import { IntList, KEPT, NORM, nextPosting, POSITIONS, SECTION } from '../format/postings.js';
import { AFTER_ALL, JUST_AFTER } from '../format/table.js';
import { entryAt, type TermEntry } from '../format/term-block.js';
import { MOST_SECTIONS } from '../format/text-block.js';
import { type Found, joinFound, nothingFound, toRun } from './clause.js';
import type { Target } from './scope.js';

/** One place in a phrase, and the terms that may stand there. */
interface Slot {
  offset: number;
  tokens: Token[];
}

/** One field of one section, and where each slot so far stands in it. */
interface Candidate {
  document: number;
  section: number;
  norm: number;
  positions: number[][];
}

const HAS_SYMBOL = /^[^\p{L}\p{N}]|[^\p{L}\p{N}\p{M}]$/u;

/** A compound adds nothing to its words, unless it has a symbol that they lack, as in `C++`. */
function toSlots(tokens: Token[]): Slot[] {
  const slots = new Map<string, Slot>();
  for (const token of tokens) {
    if (token.kind === 'compound' && !HAS_SYMBOL.test(token.term)) continue;
    const key = `${token.start} ${token.end}`;
    slots.set(key, { offset: token.position, tokens: [...(slots.get(key)?.tokens ?? []), token] });
  }
  return [...slots.values()];
}

async function entriesOf({ shard: { segment, head } }: Target, { term, kind }: Token): Promise<TermEntry[]> {
  const isCharacter = kind === 'gram' && characterEnd(term, 0) === term.length;
  const ranges = await segment.termsBetween(head, term, term + (isCharacter ? AFTER_ALL : JUST_AFTER));
  const entries = ranges.flatMap(({ block, first, end }) =>
    Array.from({ length: end - first }, (_, at) => entryAt(block, first + at)),
  );
  return Promise.all(entries.map((entry) => segment.withAllPositions(head, entry)));
}

/** The fields that have every slot, in order. */
function gather({ shard, factors }: Target, entriesBySlot: TermEntry[][]): Candidate[] {
  const { norms } = shard.head;
  const candidates = new Map<number, Candidate>();
  const sizeOf = (slot: number): number => entriesBySlot[slot].reduce((sum, { from, to }) => sum + to - from, 0);
  const rarestFirst = [...entriesBySlot.keys()].sort((one, other) => sizeOf(one) - sizeOf(other));
  for (const slot of rarestFirst) {
    for (const { data, from, to } of entriesBySlot[slot]) {
      for (let at = from; at < to; at = nextPosting(data, at)) {
        const norm = data[at + NORM];
        if (!factors[norm]) continue;
        const key = (data[at] * (MOST_SECTIONS + 1) + data[at + SECTION]) * 256 + norms[norm][0];
        if (slot === rarestFirst[0] && !candidates.has(key)) {
          candidates.set(key, { document: data[at], section: data[at + SECTION], norm, positions: [] });
        }
        const positions = candidates.get(key)?.positions;
        if (!positions) continue;
        positions[slot] = [
          ...(positions[slot] ?? []),
          ...data.subarray(at + POSITIONS, at + POSITIONS + data[at + KEPT]),
        ];
      }
    }
    for (const [key, { positions }] of candidates) if (!positions[slot]) candidates.delete(key);
  }
  return [...candidates].sort(([one], [other]) => one - other).map(([, candidate]) => candidate);
}

/** Where the phrase starts, if each word may stand up to `slop` positions later than its place. */
function occurrences(slots: Slot[], positions: number[][], slop: number): number[] {
  for (const list of positions) list.sort((one, other) => one - other);
  const shifted = positions.map((list, slot) => list.map((position) => position - slots[slot].offset));
  const cursors = positions.map(() => 0);
  const starts = [...new Set(slop ? shifted.flat() : shifted[0])].sort((one, other) => one - other);
  return starts.filter((start) => {
    // A word that is in the phrase twice must be in the text twice.
    const taken = new Set<string>();
    return slots.every(({ offset, tokens }, slot) => {
      const list = shifted[slot];
      while (list[cursors[slot]] < start) cursors[slot]++;
      let at = cursors[slot];
      while (taken.has(`${list[at] + offset} ${tokens[0].term}`)) at++;
      taken.add(`${list[at] + offset} ${tokens[0].term}`);
      return list[at] <= start + slop;
    });
  });
}

async function findIn(target: Target, text: string, slop: number, weight: number): Promise<Found> {
  const tokens = target.analyzer.analyze(text, target.analyzer.keyword ? 'index' : 'query');
  const slots = toSlots(tokens);
  if (!slots.length) return nothingFound();
  const entries = await Promise.all(
    slots.map(async (slot) => (await Promise.all(slot.tokens.map((token) => entriesOf(target, token)))).flat()),
  );
  const postings = new IntList();
  for (const { document, section, norm, positions } of gather(target, entries)) {
    const starts = occurrences(slots, positions, slop);
    if (!starts.length) continue;
    postings.pushPosting(document, section, norm, starts.length, starts.length);
    for (const start of starts) postings.push(start + slots[0].offset);
  }
  const run = toRun({ data: postings.data, from: 0, to: postings.length }, target, weight);
  return { runs: [run], terms: entries.flat().map(({ key }) => key), prefixes: [] };
}

/** Finds words, in the forms given, side by side or nearly so. The result has postings like those of a term. */
export async function findPhrase(
  targets: Target[],
  text: string,
  slop: number = 0,
  weight: number = 1,
): Promise<Found> {
  return joinFound(await Promise.all(targets.map((target) => findIn(target, text, slop, weight))));
}
