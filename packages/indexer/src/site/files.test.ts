import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { describe, expect, test } from 'vitest';
import { readSite } from './index.js';
import { article, read, readOne, writeSite } from './testing/sites.js';

const named = (...files) => Object.fromEntries(files.map((file, at) => [file, article(`Page ${at}`)]));
const urlsOf = ({ documents }) => documents.map(({ url }) => url);

describe('URLs', () => {
  test('work for any file name, and lose index.html', async () => {
    const site = await read(
      named(
        '100% #1?.html',
        'c++/my-index.html',
        'index.html',
        'javascript:run().html',
        'side dishes/käse.html',
        '料理/index.html',
      ),
    );
    expect(urlsOf(site)).toEqual([
      '/100%25%20%231%3F.html',
      '/c++/my-index.html',
      '/',
      '/javascript%3Arun().html',
      '/side%20dishes/k%C3%A4se.html',
      '/%E6%96%99%E7%90%86/',
    ]);
    expect(site.ids[2]).toBe('index.html');
  });

  test('start with the base', async () => {
    expect(urlsOf(await read(named('a.html'), { baseUrl: 'https://example.org/docs' }))).toEqual([
      'https://example.org/docs/a.html',
    ]);
  });
});

describe('the files that are read', () => {
  test('have any HTML extension, and lie outside hidden folders, packages and the output', async () => {
    const folder = writeSite(
      named('a.HTML', 'b.htm', 'c.xhtml', 'd.txt', '.cache/e.html', 'node_modules/f.html', 'out/g.html'),
    );
    expect(urlsOf(await readSite(folder, { skipFolder: join(folder, 'out') }))).toEqual([
      '/a.HTML',
      '/b.htm',
      '/c.xhtml',
    ]);
  });

  test('obey globs, which may name a folder', async () => {
    const files = named('a.html', 'docs/b.html', 'docs/old/c.html', 'docs/d.draft.html');
    expect((await read(files, { include: ['./docs/'], exclude: ['docs/old', '**/*.draft.html'] })).ids).toEqual([
      'docs/b.html',
    ]);
  });

  test('include what links lead to, once, and end at loops', async () => {
    const folder = writeSite(named('site/real/a.html', 'common/b.html', 'private.html'));
    const links = {
      alias: 'real',
      'a.html': 'real/a.html',
      more: '../common',
      up: '..',
      'real/loop': '..',
      'gone.html': 'nowhere',
      self: 'self',
    };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, 'site', link));
    const site = await readSite(join(folder, 'site'));
    expect(urlsOf(site)).toEqual(['/more/b.html', '/real/a.html']);
    expect(site.warnings).toEqual([
      expect.stringMatching(/^gone.html: Skipped. It cannot be read \(ENOENT\)/),
      expect.stringMatching(/^self: .*ELOOP/),
    ]);
  });
});

describe('a page reads the same', () => {
  const page = (text, head = '') => article('Title', `\n<p>${text}</p>\n`, { head });
  test.each([
    ['with a byte-order mark', 'café €', (source) => `\ufeff${source}`],
    ['in UTF-16', 'café €', (source) => Buffer.from(`\ufeff${source}`, 'utf16le')],
    ['with other line ends', 'café\n€', (source) => source.replaceAll('\n', '\r')],
    ['with upper-case tags', 'café', (source) => source.replace(/<\/?\w+/g, (tag) => tag.toUpperCase())],
  ])('%s', async (_, text, save) => {
    expect(await readOne(save(page(text)))).toEqual(await readOne(page(text)));
  });

  test.each([
    ['shift_jis', '図書館', '<meta charset=Shift_JIS>'],
    [
      'euc-kr',
      '도서관',
      '<!-- <meta charset="big5"> --><META http-equiv="Content-Type" content="text/html; charset=EUC-KR">',
    ],
  ])('in the %s that it declares', async (encoding, text, head) => {
    expect(await readOne(createMultibyteEncoder(encoding)(page(text, head)))).toEqual(await readOne(page(text)));
  });

  test('in Windows-1252, with a warning that the option silences', async () => {
    const files = { 'a.html': Buffer.from(page('café \x80'), 'latin1') };
    const site = await read(files);
    expect(site.documents[0].sections[0].text).toBe('café €');
    expect(site.warnings).toEqual([expect.stringMatching(/^a.html: Not UTF-8.*--encoding/)]);
    expect((await read(files, { encoding: 'latin1' })).warnings).toEqual([]);
  });
});

describe('bad input', () => {
  test('in one file is named, and the rest is read', async () => {
    const folder = writeSite({
      ...named('a.html', 'huge.html'),
      'deep.html': '<div>'.repeat(5000),
      'packed.html': gzipSync(article('B')),
    });
    truncateSync(join(folder, 'huge.html'), 65 * 2 ** 20);
    const site = await readSite(folder);
    expect(urlsOf(site)).toEqual(['/a.html']);
    expect(site.warnings).toEqual([
      expect.stringMatching(/^deep.html: .*nested more than/),
      expect.stringMatching(/^huge.html: .*larger than 64 MB/),
      expect.stringMatching(/^packed.html: .*not text/),
    ]);
  });

  test('just within the limit of nesting is read', async () => {
    expect((await readOne(`${'<dl><dt id="a">A</dt><dd><div>'.repeat(330)}deep`)).sections.at(-1).text).toMatch(
      /deep$/,
    );
  });

  test('such as a missing folder or one with no pages has a remedy', async () => {
    const folder = writeSite({ 'a.txt': 'text' });
    await expect(readSite(join(folder, 'dist'))).rejects.toMatchObject({
      code: 'INPUT_NOT_FOUND',
      remedy: expect.stringContaining('Build the site'),
    });
    await expect(readSite(folder)).rejects.toMatchObject({ code: 'NO_CONTENT', value: folder });
  });
});
