import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeStream, decodeText, xmlEncoding } from './index.js';

const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const shiftJis = createMultibyteEncoder('shift_jis');

async function streamed(bytes, options = {}, size = 1000) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  let text = '';
  for await (const part of decodeStream(chunks, { file: 'a.csv', ...options })) text += part;
  return text;
}

describe.each([
  ['a whole file', async (bytes, options) => decodeText(bytes, options).text],
  ['a stream', streamed],
])('%s', (_, decode) => {
  const text = 'name,price\ncafé,5 €\n';
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE with a mark', utf16be(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE', utf16be(text)],
    ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ])('in %s reads the same', async (_, bytes) => {
    expect(await decode(bytes)).toBe(text);
  });

  test('follows its declaration, unless it was saved again as UTF-8', async () => {
    const xml = '<?xml version="1.0" encoding="Shift_JIS"?><a>図書館</a>';
    expect(await decode(shiftJis(xml), { declared: xmlEncoding })).toBe(xml);
    expect(await decode(Buffer.from(xml), { declared: xmlEncoding })).toBe(xml);
  });

  test('follows the option before a declaration', async () => {
    expect(await decode(shiftJis('図書館'), { encoding: 'sjis', declared: () => 'euc-kr' })).toBe('図書館');
  });

  test('refuses an unknown encoding by name', async () => {
    await expect(decode(Buffer.from('a'), { encoding: 'klingon' })).rejects.toThrow(/"klingon" is not known/);
  });
});

test('a guess is reported, however late the first accent comes', async () => {
  const text = `${'plain\n'.repeat(5000)}café`;
  const notes = [];
  expect(await streamed(Buffer.from(text, 'latin1'), { onNote: (note) => notes.push(note) })).toBe(text);
  expect(notes).toEqual([expect.stringContaining('a.csv is not UTF-8')]);
});

test('a stream that changes its encoding is refused at that line', async () => {
  const bytes = Buffer.concat([Buffer.from('café\n'.repeat(5000)), Buffer.from('café\n', 'latin1')]);
  await expect(streamed(bytes)).rejects.toMatchObject({ code: 'INVALID_INPUT', value: 'a.csv:5001' });
});

test('one bad byte does not turn a UTF-8 file into Windows-1252', () => {
  const bytes = Buffer.concat([Buffer.from('größer '), Buffer.from([0xff])]);
  expect(decodeText(bytes)).toMatchObject({ text: 'größer \ufffd', damaged: true });
});

test('chunk boundaries never change the text', async () => {
  const texts = fc.string({ unit: 'grapheme', minLength: 1 }).map((text) => `a,b\n${text.repeat(3000)}`);
  await fc.assert(
    fc.asyncProperty(texts, fc.integer({ min: 500, max: 9000 }), async (text, size) => {
      expect(await streamed(Buffer.from(text), {}, size)).toBe(text);
      expect(await streamed(Buffer.from(`\ufeff${text}`, 'utf16le'), {}, size)).toBe(text);
    }),
    { seed: 1, numRuns: 30 },
  );
});
