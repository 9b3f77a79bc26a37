import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ThumbindexError } from '@thumbindex/core';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { checksum } from '../../checksum.js';
import { damaged, flippedBits } from '../../testing/damage.js';
import type { Write } from '../store.js';
import { decodeJournal, HEADER } from './format.js';
import { Journal } from './journal.js';

const A = { id: 1, record: { id: 1, title: 'Café\n\u2028 \ud800' } };
const B = { id: 'b', record: { id: 'b' } };
const C = { id: 'c' };

let folder: string;
let file: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'thumbindex-journal-'));
  file = join(folder, 'journal');
});
afterEach(() => rmSync(folder, { recursive: true }));

const open = (note = () => undefined) => Journal.open(file, note);

async function append(...requests: Write[][]) {
  const journal = await open();
  for (const writes of requests) await journal.append(writes);
  await journal.close();
  return readFileSync(file);
}

it('makes no file before the first write', async () => {
  await (await open()).close();
  expect(existsSync(file)).toBe(false);
});

it('reads format 1 as it was released', async () => {
  writeFileSync(
    file,
    'thumbindex-journal 1\n669a5f8549228330 + {"id":7,"record":{"id":7}}\nc7754e7166a03808 . {"id":"x"}\n',
  );
  expect((await open()).writes).toEqual([{ id: 7, record: { id: 7 } }, { id: 'x' }]);
});

it('keeps the latest write to each id', async () => {
  await append([A, B], [C], [{ id: 'b' }]);
  expect((await open()).writes).toEqual([A, C, { id: 'b' }]);
});

it('keeps a request whole or not at all, wherever it is cut off', async () => {
  const before = (await append([A])).length;
  const bytes = await append([B, C]);
  for (let length = before; length < bytes.length; length++) {
    for (const rest of [Buffer.alloc(0), Buffer.alloc(bytes.length - length)]) {
      const { entries, end } = decodeJournal(Buffer.concat([bytes.subarray(0, length), rest]), file);
      expect([entries.map(({ write }) => write), end]).toEqual([[A], before]);
    }
  }
});

it('tells of a torn write, and writes on in its place', async () => {
  writeFileSync(file, (await append([A], [B])).subarray(0, -5));
  const note = vi.fn();
  await open(note);
  expect(note).toHaveBeenCalledWith(expect.stringContaining('incomplete'));
  await append([C]);
  expect((await open()).writes).toEqual([A, C]);
});

it('refuses any changed bit, even in the last write', async () => {
  for (const bytes of flippedBits(await append([A], [B, C]))) {
    expect(() => decodeJournal(bytes, file)).toThrow(ThumbindexError);
  }
});

it('names the damaged line', async () => {
  const text = (await append([A], [B], [C])).toString().replace('"b"', '"x"');
  expect(() => decodeJournal(Buffer.from(text), 'j')).toThrow(/^j:3: This line of the journal is damaged/);
});

it('meets damage with a typed error, every write, or a note of the end that is lost', async () => {
  const requests = [[A], [B, C], [{ id: 'd' }]];
  const whole = await append(...requests);
  const property = fc.asyncProperty(damaged(whole), async (bytes) => {
    // Cut off between two requests, a journal is just what it was at an earlier time.
    fc.pre(!(whole.subarray(0, bytes.length).equals(bytes) && (bytes.length === 0 || bytes.at(-1) === 0x0a)));
    writeFileSync(file, bytes);
    const note = vi.fn();
    const journal = await open(note).catch((error) => error);
    expect(readFileSync(file)).toEqual(bytes);
    if (!(journal instanceof Journal)) return void expect(journal).toBeInstanceOf(ThumbindexError);
    expect([0, 1, 2, 3].map((count) => requests.slice(0, count).flat())).toContainEqual(journal.writes);
    if (journal.writes.length < 4) expect(note).toHaveBeenCalled();
  });
  await fc.assert(property, { seed: 7, numRuns: 500 });
});

it.each([' . {', ' . null', ' . {}', ' . {"id":1,"record":[]}', ' ? {"id":1}'])(
  'refuses "%s" though its checksum is right',
  async (content) => {
    writeFileSync(file, `${HEADER}${checksum(content)}${content}\n`);
    await expect(open()).rejects.toMatchObject({ code: 'CORRUPT_DATA' });
  },
);

it.each([
  ['is no journal', 'my notes', 'CORRUPT_DATA'],
  ['is of a later format', 'thumbindex-journal 2\nanything', 'UNSUPPORTED_FORMAT'],
])('leaves alone a file that %s, even if it turns up after the start', async (_, text, code) => {
  const running = await open();
  writeFileSync(file, text);
  await expect(open()).rejects.toMatchObject({ code, value: file });
  await expect(running.append([A])).rejects.toMatchObject({ code: 'STORAGE' });
  expect([readdirSync(folder), readFileSync(file, 'utf8')]).toEqual([['journal'], text]);
});

it('compacts to the latest writes', async () => {
  const journal = await open();
  await journal.append([A]);
  for (let n = 0; !journal.isWasteful; n++)
    await journal.append([{ id: 'b', record: { text: 'x'.repeat(20_000), n } }]);
  await journal.compact();
  await journal.append([C]);
  await journal.close();
  expect(statSync(file).size).toBeLessThan(21_000);
  expect((await open()).writes).toEqual(journal.writes);
});

it('has one writer at a time, and none that has missed a write', async () => {
  const [one, other] = [await open(), await open()];
  await one.append([A]);
  await expect(other.append([B])).rejects.toThrow(/Another server/);
  await one.close();
  await expect(other.append([B])).rejects.toThrow(/changed by another program/);
  expect((await open()).writes).toEqual([A]);
});
