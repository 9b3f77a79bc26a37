// The oldest supported browsers cannot run here, so the scripts are held to their syntax, and run without what they lack.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'acorn';
import { expect, htmlPage, SEARCH_BOX, test } from '../support/index.js';
import { library } from './library.js';
import { patchWorker, titles, visit } from './tab.js';

/** Each is missing from Chrome 111, Firefox 114 or Safari 16.4. */
const REMOVE_NEWER_APIS = `for (const [owner, names] of [
  [globalThis, 'Iterator Highlight requestIdleCallback scheduler'],
  [Object.getPrototypeOf(Object.getPrototypeOf([].values())), 'map filter take drop flatMap reduce toArray forEach some every find'],
  [Promise, 'withResolvers try'],
  [Object, 'groupBy'],
  [Map, 'groupBy'],
  [Array, 'fromAsync'],
  [Array.prototype, 'toSorted toReversed toSpliced with'],
  [Set.prototype, 'union intersection difference isSubsetOf'],
  [String.prototype, 'isWellFormed toWellFormed'],
  [RegExp, 'escape'],
  [Intl, 'Segmenter'],
  [AbortSignal, 'any'],
  [URL, 'canParse parse'],
  [URLSearchParams.prototype, 'size'],
  [Response.prototype, 'bytes'],
  [IDBFactory.prototype, 'databases'],
  [ReadableStream.prototype, 'values'],
  [globalThis.CSS ?? {}, 'highlights'],
  [globalThis.Element?.prototype ?? {}, 'checkVisibility'],
  [globalThis.HTMLElement?.prototype ?? {}, 'showPopover hidePopover togglePopover'],
]) for (const name of names.split(' ')) delete owner[name];
delete ReadableStream.prototype[Symbol.asyncIterator]`;

test('every script for browsers is ES2022, regular expressions included', () => {
  const scripts = readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((file) =>
    /^(browser|app)\b.*\.js$/.test(file),
  );
  expect(scripts).not.toEqual([]);
  for (const file of scripts) {
    const code = readFileSync(`dist/${file}`, 'utf8');
    expect(() => parse(code, { ecmaVersion: 2022, sourceType: 'module' }), file).not.toThrow();
  }
});

test('search needs no API that the oldest supported browsers lack', async ({ page, builtSite, serve }) => {
  // An element's id names a global, unless the browser has an API of that name.
  const search = htmlPage('Search', '<h2 id="scheduler">Plans</h2>', { header: SEARCH_BOX });
  const host = await serve(await builtSite({ ...library(), 'search.html': search }));
  await page.addInitScript(REMOVE_NEWER_APIS);
  patchWorker(host, REMOVE_NEWER_APIS);

  await page.goto(`${host.url}search.html`);
  await page.getByRole('combobox').pressSequentially('zepelin');
  await page.getByRole('option', { name: /zeppelin, first/ }).click();
  await expect(page).toHaveURL(`${host.url}zeppelin.html`);

  await visit(page, host);
  expect(page.workers()).toHaveLength(1);
  expect(await titles(page, '', { filter: { shelf: 'north' }, facets: ['shelf'] })).toHaveLength(10);
  expect(await titles(page, '+aardv* -zeppelin', { syntax: 'full' })).toEqual(['aardvark, first edition']);
  await page.evaluate(() => client.download());
  await page.evaluate(() => client.add({ id: 'note', title: 'Quince' }));
  expect(await titles(page, 'quince')).toEqual(['Quince']);
});
