import { ThumbindexError } from '@thumbindex/core';
import { CHECKSUM_LENGTH, checksum } from '../../checksum.js';
import { isRecord } from '../../records/source.js';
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
const NEWLINE = 0x0a;

export const HEADER = Buffer.from(`${MAGIC}${VERSION}\n`);

/** A write, and the bytes that it takes in a journal. */
export interface Entry {
  write: Write;
  bytes: number;
}

export function encodeLine(write: Write, isLast: boolean): Buffer {
  const content = ` ${isLast ? '.' : '+'} ${JSON.stringify(write)}`;
  return Buffer.from(`${checksum(content)}${content}\n`);
}

function checkHeader(bytes: Buffer, file: string): void {
  if (bytes.subarray(0, HEADER.length).equals(HEADER)) return;
  const version = new RegExp(`^${MAGIC}(\\d+)\n`).exec(bytes.toString('latin1', 0, 40))?.[1];
  if (Number(version) > VERSION) {
    const problem = `The journal ${file} has format ${version}, but this Thumbindex reads format ${VERSION}.`;
    throw new ThumbindexError('UNSUPPORTED_FORMAT', problem, 'Upgrade Thumbindex.', file);
  }
  throw new ThumbindexError('CORRUPT_DATA', `${file} is not a journal.`, 'Name another file with --journal.', file);
}

/** What a line without its line feed says, or nothing if it is damaged. */
function decodeLine(line: Buffer): { write: Write; isLast: boolean } | undefined {
  const content = line.subarray(CHECKSUM_LENGTH);
  const mark = content.toString('latin1', 0, 3);
  if (line.toString('latin1', 0, CHECKSUM_LENGTH) !== checksum(content) || ![' + ', ' . '].includes(mark)) return;
  try {
    const { id, record } = JSON.parse(content.toString('utf8', 3));
    const isWrite = ['string', 'number'].includes(typeof id) && (record === undefined || isRecord(record));
    return isWrite ? { write: record ? { id, record } : { id }, isLast: mark === ' . ' } : undefined;
  } catch {
    return undefined;
  }
}

/** A crash leaves the start of a line, perhaps with zeros after it, but never a whole line and some other byte. */
function hasDamagedLineFeed(tail: Buffer): boolean {
  return tail.at(-1) !== 0 && decodeLine(tail.subarray(0, -1)) !== undefined;
}

function damagedLine(file: string, line: number): ThumbindexError {
  return new ThumbindexError(
    'CORRUPT_DATA',
    `${file}:${line}: This line of the journal is damaged.`,
    'Restore the file from a backup, or delete the line to give up the write in it.',
    file,
  );
}

/**
 * The entries of all finished requests, and where they end. What follows is a request that a crash cut short.
 * Any other damage is refused, even in the last line, since that write may have been acknowledged.
 */
export function decodeJournal(bytes: Buffer, file: string): { entries: Entry[]; end: number } {
  checkHeader(bytes, file);
  const entries: Entry[] = [];
  let finished = 0;
  let end = HEADER.length;
  let start = end;
  for (let stop = bytes.indexOf(NEWLINE, start); stop >= 0; stop = bytes.indexOf(NEWLINE, start)) {
    const line = decodeLine(bytes.subarray(start, stop));
    if (!line) throw damagedLine(file, entries.length + 2);
    entries.push({ write: line.write, bytes: stop + 1 - start });
    start = stop + 1;
    if (line.isLast) [finished, end] = [entries.length, start];
  }
  if (hasDamagedLineFeed(bytes.subarray(start))) throw damagedLine(file, entries.length + 2);
  return { entries: entries.slice(0, finished), end };
}
