import { expect, test } from 'vitest';
import { article, html, read, readOne } from './testing/sites.js';

async function titlesOf(...pages) {
  const files = pages.map(([title, body = '<p>Text</p>', folder = ''], at) => [
    `${folder}${at}.html`,
    html(body, { title }),
  ]);
  return (await read(Object.fromEntries(files))).documents.map(({ title }) => title);
}

test('a title is the only h1, else the title element, else the first heading, else the file name', async () => {
  expect(
    await titlesOf(
      ['Element', '<h1>Heading</h1>'],
      ['Refunds'],
      ['Manual', '<h1>One</h1><h1>Two</h1>'],
      ['', '<h2>First</h2>'],
      [''],
    ),
  ).toEqual(['Heading', 'Refunds', 'Manual', 'First', '4']);
});

test('an h1 above the main landmark is the title, unless other pages have it too', async () => {
  const page = (h1) => `<header><h1>${h1}</h1></header><main>Text</main>`;
  expect(await titlesOf(['A', page('Hero')], ['B', page('Acme')], ['C', page('Acme')])).toEqual(['Hero', 'B', 'C']);
});

test("the site's name is no page's title", async () => {
  expect(await titlesOf(['Tea', '<h1>Acme</h1>one'], ['Milk', '<h1>Acme</h1>two'])).toEqual(['Tea', 'Milk']);
  expect(await titlesOf(['Acme', '<h2>Tea</h2>'], ['Acme', '<h2>Milk</h2>'])).toEqual(['Tea', 'Milk']);
});

test('titles lose what the site puts after or before them all', async () => {
  expect(await titlesOf(['os — Files — Acme 2 docs'], ['re — Patterns — Acme 2 docs'], ['Acme 2 docs'])).toEqual([
    'os — Files',
    're — Patterns',
    'Acme 2 docs',
  ]);
  expect(await titlesOf(['Acme: Tea'], ['Acme: Milk'])).toEqual(['Tea', 'Milk']);
  expect(await titlesOf(['Tea - green'], ['Milk - whole'])).toEqual(['Tea - green', 'Milk - whole']);
});

test('an h1 that is the name which ends every title is a logo', async () => {
  expect(await titlesOf(['Setup - Acme', 'Acme'], ['Tea - Acme', 'Tea'], ['Milk - Acme', 'Milk'])).toEqual([
    'Setup',
    'Tea',
    'Milk',
  ]);
});

test('a part of the site may have a name of its own', async () => {
  const book = ['A', 'B', 'C'].map((title) => [`${title} - The Book`, undefined, 'book/']);
  expect(await titlesOf(['D'], ['E'], ['F'], ['G'], ...book)).toEqual([...'DEFGABC']);
});

test.each([
  ['The <code>&lt;dialog&gt;</code> element', 'The <dialog> element'],
  ['Avatar &lt;img src=x onerror=run()&gt;', 'Avatar <img src=x onerror=run()>'],
  ['Escaping &amp;lt; by hand', 'Escaping &lt; by hand'],
  ['<img alt="Logo words">', 'Logo words'],
])('the title %s is plain text', async (markup, title) => {
  expect(await readOne(html(`<h1>${markup}</h1>`))).toMatchObject({ title, fields: { title: [title] } });
});

test('markup that a page spells out stays text', async () => {
  const page = await readOne(article('Pictures', '<p>Write <code>&lt;img onerror=run()&gt;</code></p>'));
  expect(page.sections[0].text).toBe('Write <img onerror=run()>');
});

test("a site's name in brackets is taken off, and other brackets stay", async () => {
  const titles = await titlesOf(
    ['Files (Acme 2 API)'],
    ['open (file) (Acme 2 API)'],
    ['Paths (Acme 2 API)'],
    ['Cat (animal)'],
  );
  expect(titles).toEqual(['Files', 'open (file)', 'Paths', 'Cat (animal)']);
});

test('a numbered h1 is the title only if the title element agrees', async () => {
  const titles = await titlesOf(
    ['INSERT', '<h1>1. Overview</h1>Adds rows.'],
    ['2. Tables', '<h1>2. Tables</h1>Hold rows.'],
  );
  expect(titles).toEqual(['INSERT', '2. Tables']);
});

test('a block styled as the title serves where there is no other', async () => {
  expect(await titlesOf(['', '<div class="title">Value</div><h2>Members</h2>One'])).toEqual(['Value']);
});
