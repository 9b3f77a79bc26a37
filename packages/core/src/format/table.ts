// Sorted keys, cut into blocks. A table holds each block's name and a key that parts it from the block before.
import { NAME_LENGTH } from './hash.js';

export interface Table {
  /** Block i holds the keys from `keys[i]` up to, but without, `keys[i + 1]`. The first is empty. */
  keys: string[];
  /** The blocks' names, one after the other. */
  names: string;
}

/** Sorts after every key that starts with the same characters. */
export const AFTER_ALL = '\uffff';
/** Sorts directly after a key. */
export const JUST_AFTER = '\0';

export const nameAt = (names: string, index: number): string =>
  names.slice(index * NAME_LENGTH, (index + 1) * NAME_LENGTH);

export const splitNames = (names: string): string[] =>
  Array.from({ length: names.length / NAME_LENGTH }, (_, index) => nameAt(names, index));

/** The index of the first item that is not below `key`. */
export function lowerBound<Key>(sorted: ArrayLike<Key>, key: Key): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The blocks that may hold keys from `from` up to, but without, `to`. */
export function blocksBetween(table: Table, from: string, to: string): string[] {
  const names: string[] = [];
  const first = Math.max(0, lowerBound(table.keys, from + JUST_AFTER) - 1);
  for (let at = first; at < table.keys.length && table.keys[at] < to; at++) names.push(nameAt(table.names, at));
  return names;
}

export function sharedLength(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one.charCodeAt(length) === other.charCodeAt(length)) length++;
  return length;
}

/** A key as one character for how much it shares with the one before, then the rest. */
export function frontCode(key: string, previous: string): string {
  const shared = Math.min(sharedLength(key, previous), 74);
  return String.fromCharCode(48 + shared) + key.slice(shared);
}

export const frontDecode = (coded: string, previous: string): string =>
  previous.slice(0, coded.charCodeAt(0) - 48) + coded.slice(1);

/** Cuts sorted entries into blocks of about `target` bytes. A large entry gets a block of its own. */
export async function writeTable<Entry extends { key: string }>(
  entries: Iterable<Entry>,
  target: number,
  sizeOf: (entry: Entry) => number,
  write: (entries: Entry[]) => Promise<string>,
): Promise<Table> {
  const table: Table = { keys: [], names: '' };
  let block: Entry[] = [];
  let size = 0;
  for (const entry of entries) {
    if (!block.length) table.keys.push('');
    else if (size + sizeOf(entry) / 2 > target) {
      table.keys.push(entry.key.slice(0, sharedLength(entry.key, block[block.length - 1].key) + 1));
      table.names += await write(block);
      block = [];
      size = 0;
    }
    block.push(entry);
    size += sizeOf(entry);
  }
  if (block.length) table.names += await write(block);
  return table;
}
