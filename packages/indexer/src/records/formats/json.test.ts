import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Row } from '../source.js';
import { read, refusal } from '../testing/read.js';
import { readJsonLines } from './json.js';

const RECORDS = [
  { id: '007', title: 'Café "}]', author: { name: 'Ann\\' } },
  { id: 8, title: 'Tea', tags: ['a', 'b'] },
];
const ARRAY = JSON.stringify(RECORDS, null, 2);
const LINES = RECORDS.map((record) => `${JSON.stringify(record)}\n`).join('');

describe('JSON as people save it', () => {
  it.each<[string, string, string | Uint8Array]>([
    ['an array', 'a.json', ARRAY],
    [
      'a wrapped array',
      'a.json',
      `{"count":2,"tags":["x"],"errors":[],"meta":{"a":null},"items":${ARRAY},"next":false}`,
    ],
    ['a deeply wrapped array', 'a.JSON', `{"data":{"items":${ARRAY}}}`],
    ['lines', 'a.jsonl', LINES],
    ['lines with blank ones and old line ends', 'a.ndjson', LINES.replaceAll('\n', '\r  \r')],
    ['lines named .json', 'a.json', LINES],
    ['an array named .jsonl', 'a.jsonl', ARRAY],
    ['files joined end to end', 'a.json', RECORDS.map((record) => `\ufeff${JSON.stringify([record])}`).join('')],
    ['a comma after the last record', 'a.json', ARRAY.replace(/\n]$/, ',\n]')],
    ['UTF-16', 'a.json', Buffer.from(`\ufeff${ARRAY}`, 'utf16le')],
    ['Windows-1252', 'a.json', Buffer.from(ARRAY, 'latin1')],
  ])('reads %s', async (_, name, content) => {
    expect((await read({ [name]: content })).records).toEqual(RECORDS);
  });

  it('keeps the digits of an integer that a number would round', async () => {
    const { records } = await read({
      'a.jsonl': '{"id":1234567890123456789,"title":"a 1234567890123456789","n":0.12345678901234567}',
    });
    expect(records).toEqual([{ id: '1234567890123456789', title: 'a 1234567890123456789', n: 0.12345678901234566 }]);
  });

  it('asks which of two lists to index', async () => {
    const files = { 'a.json': '{"authors":[{"name":"Ann"}],\n"data":{"books":[{"title":"Zen"}]}}' };
    expect(await refusal(files)).toMatch(/a.json:2: Both "authors" and "data.books".*--record-path/);
    expect((await read(files, { recordPath: 'data.books' })).records).toEqual([{ id: 1, title: 'Zen' }]);
    expect(await refusal(files, { recordPath: 'books' })).toMatch(/no list at "books".*"authors" or "data.books"/);
  });

  it('agrees with JSON.parse, however long the values and wherever the chunks end', async () => {
    const record = fc
      .dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }))
      .filter((value) => !/\d{16}/.test(JSON.stringify(value)));
    await fc.assert(
      fc.asyncProperty(fc.array(record), fc.integer({ min: 1, max: 40 }), fc.nat(2), async (some, size, indent) => {
        // The first record outlasts the head, which is read whole.
        const texts = [{ filler: 'x'.repeat(300_000) }, ...some].map((value) => JSON.stringify(value, null, indent));
        const text = texts.join('\n');
        async function* chunks() {
          yield text.slice(0, 299_990);
          for (let at = 299_990; at < text.length; at += size) yield text.slice(at, at + size);
        }
        const rows: Row[] = [];
        for await (const batch of readJsonLines(chunks(), 'a')) rows.push(...batch);
        expect(rows.map((row) => row.record)).toEqual(texts.map((json) => JSON.parse(json)));
        expect(rows.at(-1)?.line).toBe(text.split('\n').length - texts.at(-1)!.split('\n').length + 1);
      }),
      { seed: 7, numRuns: 30 },
    );
  });
});

describe('bad JSON', () => {
  it.each([
    ['a.json', '[\n{"id":1},\n{"id":2,\n"title":"a"\n"b":1}]', /^INVALID_INPUT a.json:5: This is not valid JSON/],
    ['a.json', '[\n{"title":"NaN",\n"price":NaN}]', /^INVALID_INPUT a.json:3: JSON has no NaN. Write null/],
    ['a.json', '[{"id":1},\n7]', /a.json:2: There is "7]" where a record/],
    ['a.json', '[{"id":1},\n', /a.json:2: The file ends.*cut short/],
    ['a.json', '{"items":[{"title":"a"}],"next"', /a.json:1: The file ends/],
    ['a.json', '// today\n[]', /a.json:1: .*no comments/],
    ['a.json', '```json\n[]\n```', /a.json:1: .*code fence/],
    ['a.json', '<!doctype html>', /a.json:1: There is "<!doctype html>"/],
    ['a.json', '{"error":"rate limit"}', /a.json:1: This object holds no list of records/],
    ['a.jsonl', '{"id":1}\n{"id":2,"title":"cut\n{"id":3}\n', /a.jsonl:2: This is not valid JSON/],
    ['a.jsonl', '{"id":1}\n{"id":2\n{"id":3}\n', /a.jsonl:2: What starts here is never closed/],
    ['a.json', '[]', /^NO_CONTENT/],
  ])('is refused with its place: %s %j', async (name, content, message) => {
    expect(await refusal({ [name]: content })).toMatch(message);
  });

  it('is refused beyond the limits', async () => {
    expect(await refusal({ 'a.json': `[{"a":${'['.repeat(100_000)}` })).toMatch(/^INPUT_LIMIT a.json:1: The nesting/);
    expect(await refusal({ 'a.json': '{"a":'.repeat(100_000) })).toMatch(/^INPUT_LIMIT a.json:1: The nesting/);
    expect(await refusal({ 'a.jsonl': `\n{"a":"${'x'.repeat(17 << 20)}"}` })).toMatch(
      /^INPUT_LIMIT a.jsonl:2: .*longer/,
    );
  });
});
