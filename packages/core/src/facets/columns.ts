import { COLUMN_ROWS, type ColumnBlock } from '../format/column.js';
import type { Scope } from '../query/scope.js';
import { unknownField } from '../query/validate.js';
import { BOOST_COLUMN } from '../schema/schema.js';
import { readColumn } from '../segments/tables.js';
import { comparable, compareValues } from './values.js';

/** A facet's blocks across a query's shards, each with the number of its first document. */
export type Column = { base: number; block: ColumnBlock }[];

export function facetNames({ sources }: Scope): string[] {
  const names = sources.flatMap(({ snapshot: { schema, shards } }) => [
    ...schema.facets,
    ...shards.flatMap(({ segment }) => segment.info.facets),
  ]);
  return [...new Set(names)].filter((name) => name !== BOOST_COLUMN);
}

export async function openColumn(scope: Scope, facet: string): Promise<Column> {
  const known = facetNames(scope);
  if (facet !== BOOST_COLUMN && !known.includes(facet)) throw unknownField('facet', facet, known);
  const columns = await Promise.all(scope.shards.map(({ segment }) => readColumn(segment, facet)));
  return columns.flatMap((blocks, shard) =>
    blocks.map((block, at) => ({ base: scope.shards[shard].base + at * COLUMN_ROWS, block })),
  );
}

const comparablesByBlock = new WeakMap<ColumnBlock, (number | string)[]>();

export function comparablesOf(block: ColumnBlock): (number | string)[] {
  const comparables = comparablesByBlock.get(block) ?? block[0].map(comparable);
  comparablesByBlock.set(block, comparables);
  return comparables;
}

/** Reads each document's value; of several, the least if `sign` is 1 and the greatest if it is -1. */
export function valueReader(column: Column, sign: number): (document: number) => number | string | undefined {
  const comparables = column.map(({ block }) => comparablesOf(block));
  return (document: number): number | string | undefined => {
    let at = column.length - 1;
    while (at >= 0 && column[at].base > document) at--;
    const row = at < 0 ? undefined : column[at].block[1][document - column[at].base];
    if (typeof row === 'number') return comparables[at][row];
    return row?.map((index) => comparables[at][index]).sort((one, other) => sign * compareValues(one, other))[0];
  };
}
