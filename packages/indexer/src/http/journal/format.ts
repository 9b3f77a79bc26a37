import { createHash } from 'node:crypto';
import { ThumbindexError } from '@thumbindex/core';
import type { Write } from '../store.js';

/*
 * A journal is lines of UTF-8, each ended by a line feed:
 *
 *   thumbindex-journal 1
 *   <checksum> <+ or .> {"id":7,"record":{…}}      a record put
 *   <checksum> <+ or .> {"id":7}                   an id removed
 *
 * The checksum is the first 16 hex digits of the SHA-256 of the rest of the line. The writes of one request count
 * together or not at all: each but the last has `+`, and the last has `.`.
 */

const VERSION = 1;
const MAGIC = 'thumbindex-journal ';
const CHECKSUM_LENGTH = 16;
const NEWLINE = 0x0a;

export const HEADER = Buffer.from(`${MAGIC}${VERSION}\n`);

/** A write, and the bytes that it takes in a journal. */
export interface Entry {
  write: Write;
  bytes: number;
}

function checksum(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, CHECKSUM_LENGTH);
}

export function encodeLine(write: Write, isLast: boolean): Buffer {
  const content = ` ${isLast ? '.' : '+'} ${JSON.stringify(write)}`;
  return Buffer.from(`${checksum(content)}${content}\n`);
}

function checkHeader(bytes: Buffer, file: string): void {
  if (bytes.subarray(0, HEADER.length).equals(HEADER)) return;
  const version = new RegExp(`^${MAGIC}(\\d+)\n`).exec(bytes.toString('latin1', 0, 40))?.[1];
  if (version) {
    const problem = `The journal ${file} has format ${version}, but this Thumbindex reads format ${VERSION}.`;
    throw new ThumbindexError('UNSUPPORTED_FORMAT', problem, 'Upgrade Thumbindex.', file);
  }
  throw new ThumbindexError('CORRUPT_DATA', `${file} is not a journal.`, 'Name another file with --journal.', file);
}

/**
 * The entries of all finished requests, and where they end. A crash can leave anything after that, but nothing that
 * was acknowledged. Damage before the end of a later request is no crash's doing, and is refused.
 */
export function decodeJournal(bytes: Buffer, file: string): { entries: Entry[]; end: number } {
  checkHeader(bytes, file);
  const entries: Entry[] = [];
  let finished = 0;
  let end = HEADER.length;
  let damagedLine: number | undefined;
  let start = end;
  for (let line = 2, stop = bytes.indexOf(NEWLINE, start); stop >= 0; line++, stop = bytes.indexOf(NEWLINE, start)) {
    const content = bytes.subarray(start + CHECKSUM_LENGTH, stop);
    const isLast = content.toString('latin1', 0, 3) === ' . ';
    if (bytes.toString('latin1', start, start + CHECKSUM_LENGTH) !== checksum(content)) damagedLine ??= line;
    else if (damagedLine === undefined) {
      entries.push({ write: JSON.parse(content.toString('utf8', 3)), bytes: stop + 1 - start });
      if (isLast) [finished, end] = [entries.length, stop + 1];
    } else if (isLast) {
      throw new ThumbindexError(
        'CORRUPT_DATA',
        `${file}:${damagedLine}: This line of the journal is damaged.`,
        'Restore the file from a backup, or delete the line to give up the write in it.',
        file,
      );
    }
    start = stop + 1;
  }
  return { entries: entries.slice(0, finished), end };
}
