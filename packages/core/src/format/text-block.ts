// What a hit shows. A text block holds pieces of consecutive documents: each piece is a document's cover and some of
// its sections, so that a long page spans several blocks and any one of them is enough to draw a hit.
import type { StoredCover } from './cover.js';
import { lowerBound, nameAt } from './table.js';

export type StoredSection = [anchor: string, trail: string[], heading: string, text: string];

export type Piece = [cover: StoredCover, ...sections: StoredSection[]];

export const MOST_SECTIONS = 0xffff;

/** A block holds no absolute numbers, so that it keeps its name when a document is added before it. */
export interface TextTable {
  /** How many documents further on each block starts than the one before. */
  steps: number[];
  /** How many sections of that document lie in earlier blocks. */
  skipped: number[];
  names: string;
  /** The blocks are not text, but pages of this table: each a text table, whose documents count from its start. */
  paged?: boolean;
}

/** A text table that can be searched. */
export class TextLocator {
  private readonly starts: Float64Array;

  constructor(private readonly table: TextTable) {
    let document = 0;
    this.starts = Float64Array.from(table.steps, (step, at) => {
      document += step;
      return document * MOST_SECTIONS + table.skipped[at];
    });
  }

  /** The block that has a section (counted from 1), the piece in it, and the section's index in the piece. */
  locate(document: number, section: number): [name: string, piece: number, index: number] {
    const block = lowerBound(this.starts, document * MOST_SECTIONS + section) - 1;
    const piece = document - Math.floor(this.starts[block] / MOST_SECTIONS);
    return [nameAt(this.table.names, block), piece, section - (piece ? 0 : this.table.skipped[block])];
  }
}
