import { IntList } from '../format/int-list.js';
import { KEPT, NORM, nextPosting, POSITIONS, type PostingData, PostingList, SECTION } from '../format/postings.js';
import { type Clause, createClause, type Pair, type Run, toRun } from '../query/clause.js';
import type { Scope } from '../query/scope.js';
import { DEFAULTS } from './defaults.js';
import { scratch } from './scratch.js';
import type { Slots } from './slots.js';

/** How often a position of the posting at `right` lies `gap` after one of the posting at `left`. */
function countAdjacent(
  leftData: PostingData,
  left: number,
  rightData: PostingData,
  right: number,
  gap: number,
): number {
  const leftEnd = nextPosting(leftData, left);
  const rightEnd = nextPosting(rightData, right);
  let count = 0;
  for (let one = left + POSITIONS, other = right + POSITIONS; one < leftEnd && other < rightEnd; ) {
    const difference = rightData[other] - leftData[one] - gap;
    if (!difference) count++;
    if (difference < 0) other++;
    else one++;
  }
  return count;
}

const headsScratch = scratch(Int32Array);
/** Linked lists of the left word's postings: run, offset, next. */
const links = new IntList();
const adjacent = new PostingList();

/** The places where two words of the query stand as they do there, as a clause of their own. */
export function proximityClause(scope: Scope, { left, right, gap }: Pair, slots: Slots): Clause {
  const longest = Math.min(left.reach, right.reach);
  const slotOf = ({ data, target }: Run, at: number): number => {
    const place = slots.places[target.shard.base + data[at]];
    const counts = place && data[at + KEPT] && target.factors[data[at + NORM]];
    return counts && target.shard.head.norms[data[at + NORM]][2] <= longest
      ? slots.first[place] + data[at + SECTION]
      : -1;
  };

  const heads = headsScratch(slots.size);
  links.length = 1;
  for (const [index, run] of left.runs.entries()) {
    for (let at = run.from; at < run.to; at = nextPosting(run.data, at)) {
      const slot = slotOf(run, at);
      if (slot < 0) continue;
      const link = links.length;
      links.push(index);
      links.push(at);
      links.push(heads[slot]);
      heads[slot] = link;
    }
  }

  const runs: Run[] = [];
  for (const run of right.runs) {
    const { data, target } = run;
    const { norms } = target.shard.head;
    adjacent.length = 0;
    for (let at = run.from; at < run.to; at = nextPosting(data, at)) {
      const slot = slotOf(run, at);
      for (let link = slot < 0 ? 0 : heads[slot]; link; link = links.data[link + 2]) {
        const other = links.data[link + 1];
        const otherData = left.runs[links.data[link]].data;
        const leftNorm = norms[otherData[other + NORM]];
        const rightNorm = norms[data[at + NORM]];
        if (leftNorm[0] !== rightNorm[0]) continue;
        // The parts of one identifier share a position.
        const count = countAdjacent(otherData, other, data, at, leftNorm[1] < 1 && rightNorm[1] < 1 ? 0 : gap);
        if (count) adjacent.pushPosting(data[at], data[at + SECTION], data[at + NORM], count, 0);
      }
    }
    // That two words stand together says as much of one form as of another, so all count in full.
    if (adjacent.length) runs.push(toRun({ data: adjacent.toArray(), from: 0, to: adjacent.length }, target, 1));
  }
  const clause = createClause(scope, `${left.label} ${right.label}`, { runs, terms: [], prefixes: [] });
  clause.kind = 'proximity';
  clause.idf = (left.idf + right.idf) / 2;
  clause.boost = DEFAULTS.proximity * Math.min(left.boost, right.boost);
  clause.only = left.only;
  return clause;
}
