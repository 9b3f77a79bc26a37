import { describe, expect, test } from 'vitest';
import { article, html, read, readOne, wordsOf } from '../site/testing/sites.js';

const readText = (source, file = 'page.md') => readOne(source, {}, file);

const POST = `---
Title: "Tea: a guide"
description: How to brew it
tags: [drinks, 007]
date: 2024-05-31
lang: de
---
Boil *the* wäter.

## Green & \`black\` tea!
| Kind | Minutes |
|---|---|
| green | 2 |

## Green & \`black\` tea!
### Milk {#with-milk}
`;

test('front matter gives the title, the language, metadata and facets', async () => {
  expect(await readText(POST)).toMatchObject({
    url: '/page/',
    title: 'Tea: a guide',
    language: 'de',
    fields: { meta: ['How to brew it'] },
    facets: { tags: ['drinks', '007'], date: ['2024-05-31'] },
  });
});

test("headings have GitHub's anchors, or their own", async () => {
  expect((await readText(POST)).sections.map(({ anchor, heading, text }) => [anchor, heading, text])).toEqual([
    [undefined, '', 'Boil the wäter.'],
    ['green--black-tea', 'Green & black tea!', 'Kind\nMinutes\ngreen\n2'],
    ['green--black-tea-1', 'Green & black tea!', ''],
    ['with-milk', 'Milk', ''],
  ]);
});

test.each([
  ['a byte-order mark and CRLF', `\ufeff${POST.replaceAll('\n', '\r\n')}`],
  ['CR alone', POST.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${POST}`, 'utf16le')],
  ['Windows-1252', Buffer.from(POST, 'latin1')],
  ['a blank first line and padded fences', `\n${POST.replaceAll('---\n', '---  \n')}`],
])('a file with %s reads the same', async (_, saved) => {
  expect(await readText(saved, 'page.MD')).toEqual(await readText(POST));
});

test('front matter may be TOML', async () => {
  const page = await readText('+++\ntitle = "Tea"\ndate = 2024-05-31\ntags = ["drinks"]\n+++\nText');
  expect(page).toMatchObject({ title: 'Tea', facets: { tags: ['drinks'], date: ['2024-05-31'] } });
  await expect(readText('+++\ndraft = false\ntitle: Tea\n+++\n')).rejects.toThrow(/not valid TOML at line 3/);
});

test('prose between two rules is no front matter', async () => {
  expect(wordsOf(await readText('---\n\nJust words\n\n---\nMore'))).toBe('Just words\nMore');
});

test('bad front matter is named with its line, and the other files are read', async () => {
  const { ids, warnings } = await read({ 'a.md': '# A', 'b.md': '---\ndraft: false\ntitle: a: b\n---\n' });
  expect([ids, warnings]).toEqual([['a/'], [expect.stringMatching(/^b.md: .*not valid YAML at line 3.*quote/)]]);
});

test('drafts and unlisted pages stay out', async () => {
  const { skipped } = await read({
    'a.md': '---\ndraft: false\n---\nA',
    'b.md': '---\ndraft: True\n---\nB',
    'c.md': '---\npublished: no\n---\nC',
    '_drafts/d.md': 'D',
    'e.md': '---\nsearch: false\n---\nE',
  });
  expect(skipped).toEqual({ draft: ['_drafts/d.md', 'b.md', 'c.md'], noindex: ['e.md'] });
});

test("a generator's marks are not text, except in code", async () => {
  const source = [
    "import Tabs from './tabs.js';",
    '::: tip Careful\nHot[^1]\n:::',
    '> [!NOTE]\n> {{< icon cup >}}Sip {% raw %}slowly',
    '```js\nimport tea from "tea";\n::: kept\n```',
  ].join('\n\n');
  expect(wordsOf(await readText(source, 'page.mdx'))).toBe('Careful\nHot\nSip slowly\nimport tea from "tea"; ::: kept');
});

test('links between files reach their sections', async () => {
  const { pages } = await read({
    'a.md': 'See [brewing](guide/README.md#brew).',
    'guide/README.md': '# Guide\n## Brew',
  });
  expect(pages['guide/'].sections[1].links).toEqual(['brewing']);
});

describe('URLs', () => {
  test.each([
    ['guide/first steps.md', '', undefined, '/guide/first%20steps/'],
    ['index.md', '', undefined, '/'],
    ['guide/_index.md', '', undefined, '/guide/'],
    ['guide/a.md', 'slug: start', undefined, '/guide/start/'],
    ['guide/a.md', 'permalink: /go/here.html', undefined, '/go/here.html'],
    ['guide/a.md', '', 'docs/{path}.html', '/docs/guide/a.html'],
    ['guide/README.md', '', '{path}.html', '/guide/'],
    ['_posts/2024-05-31-tea.md', '', '/{year}/{month}/{day}/{slug}', '/2024/05/31/tea'],
  ])('%s with "%s" and the pattern %s', async (file, matter, urlPattern, url) => {
    expect((await readOne(`---\n${matter}\n---\nText`, { urlPattern }, file)).url).toBe(url);
  });

  test('that clash are reported', async () => {
    const { warnings } = await read({ 'a.md': 'One', 'a/index.md': 'Two' });
    expect(warnings).toEqual([expect.stringMatching(/^a\/index.md: .*same URL as a.md/)]);
  });

  test('need a pattern that makes sense', async () => {
    await expect(read({ 'a.md': 'A' }, { urlPattern: '{name}.html' })).rejects.toThrow(/unknown placeholder \{name\}/);
    await expect(read({ 'a.md': 'A' }, { urlPattern: '{year}/{slug}' })).rejects.toThrow(/a.md: .*no date/);
  });
});

test('HTML comes first, unless it is only the shell of an app', async () => {
  const markdown = { 'a.md': 'A', 'b.md': 'B' };
  expect(await read({ ...markdown, 'index.html': article('Home') })).toMatchObject({
    ids: ['index.html'],
    warnings: [expect.stringContaining('2 Markdown files were not read')],
  });
  expect((await read({ ...markdown, 'index.html': html('<div id="app"></div>') })).ids).toEqual(['a/', 'b/']);
});
