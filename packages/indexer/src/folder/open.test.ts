import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { combineIndexes, createIndex, loadIndex } from '../../../core/src/public.js';
import { build, folderStorage, openIndex } from '../index.js';
import { contentsOf, found, GARDEN, page, scratch } from '../testing/scratch.js';

function seeds() {
  const index = createIndex({ fields: ['title'] });
  index.add([{ id: 1, title: 'Rose seeds' }]);
  return index;
}

it('follows a folder through a rebuild', async () => {
  const { at, write } = scratch(GARDEN);
  const index = await openIndex((await build({ input: at('public') })).out);
  write({ 'public/ferns.html': page('Ferns', 'They like shade.') });
  await build({ input: at('public') });
  expect((await index.search('shade')).hits.map((hit) => hit.url)).toEqual(['/ferns.html']);
});

it("opens a user's storage", async () => {
  const files = new Map<string, Uint8Array>();
  await seeds().save({ read: async () => undefined, write: async (name, bytes) => void files.set(name, bytes) });
  const index = await openIndex({ read: async (name) => files.get(name) });
  expect(await index.ids('rose')).toEqual([1]);
});

it('can be searched together with an index in memory', async () => {
  const { at } = scratch(GARDEN);
  const site = await openIndex((await build({ input: at('public') })).out);
  expect((await combineIndexes([site, seeds()]).search('rose')).total).toBe(2);
});

it('points to the index when it is given the site', async () => {
  const { at } = scratch(GARDEN);
  await expect(openIndex(at('public'))).rejects.toMatchObject({ code: 'INDEX_NOT_FOUND' });
  await build({ input: at('public') });
  await expect(openIndex(at('public'))).rejects.toThrow('in its folder "thumbindex"');
});

it('saves to a folder, which can be loaded, opened and built over', async () => {
  const { at } = scratch(GARDEN);
  await seeds().save(folderStorage(at('saved')));
  expect((await loadIndex(folderStorage(at('saved')))).has(1)).toBe(true);
  expect(await found(at('saved'), 'seeds')).toEqual([1]);
  for (const out of ['saved', 'fresh']) await build({ input: at('public'), out: at(out) });
  expect(contentsOf(at('saved'))).toEqual(contentsOf(at('fresh')));
});

it("does not save over somebody else's manifest.json", async () => {
  const { at } = scratch({ 'manifest.json': '{ "name": "My app" }' });
  await expect(seeds().save(folderStorage(at()))).rejects.toMatchObject({ code: 'OUTPUT' });
  expect(readFileSync(at('manifest.json'), 'utf8')).toContain('My app');
});

it('reads nothing outside the folder', async () => {
  const { at } = scratch({ 'private.txt': 'mine' });
  await expect(folderStorage(at('index')).read('../private.txt')).rejects.toMatchObject({ code: 'CORRUPT_DATA' });
});
