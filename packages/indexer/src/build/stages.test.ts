import { readdirSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { build, folderStorage, openIndex } from '../index.js';
import { contentsOf, found, GARDEN, scratch } from '../testing/scratch.js';

const PLAIN = `export const stages = { latin: (token) => (token.term === 'tulipa' ? { ...token, term: 'tulips' } : token) };`;
const pipeline = [{ add: 'latin', after: 'fold' }];

async function builtWith(files: Record<string, string>) {
  const { at } = scratch({ ...GARDEN, ...files });
  return (await build({ input: at('public'), stages: at(Object.keys(files)[0]), pipeline })).out;
}

it('ships the module, and runs it for queries on the folder', async () => {
  const out = await builtWith({ 'stages.js': PLAIN });
  expect(await found(out, '"tulipa"')).toEqual(['/tulips.html']);
});

it('bundles TypeScript and imports, to the same bytes wherever they lie', async () => {
  const files = {
    'stages.ts': `import { NAMES } from './names.js';
      export const stages = { latin: (token: { term: string }) => ({ ...token, term: NAMES.get(token.term) ?? token.term }) };`,
    'names.js': `export const NAMES = new Map([['tulipa', 'tulips']]);`,
  };
  const out = await builtWith(files);
  expect(await found(out, '"tulipa"')).toEqual(['/tulips.html']);
  expect(contentsOf(await builtWith(files))).toEqual(contentsOf(out));
});

it('runs no code from a storage, and names the stage that it lacks', async () => {
  const storage = folderStorage(await builtWith({ 'stages.js': PLAIN }));
  await expect((await openIndex(storage)).search('tulipa')).rejects.toMatchObject({
    code: 'MISSING_STAGE',
    message: expect.stringContaining('latin'),
  });
  const index = await openIndex(storage, { stages: { latin: (token) => token } });
  expect((await index.search('bulbs')).total).toBe(1);
});

it('does not run a module that was changed after the build', async () => {
  const out = await builtWith({ 'stages.js': PLAIN });
  writeFileSync(`${out}/${readdirSync(out).find((name) => name.startsWith('stages-'))}`, `${PLAIN}//`);
  await expect(found(out, 'tulipa')).rejects.toMatchObject({ code: 'CORRUPT_DATA' });
});

it.each([
  [`import fs from 'node:fs';\n${PLAIN} fs.statSync('.');`, /imports node:fs.*browser/],
  ['export const stage = {};', /does not export stages/],
  ['module.exports = {};', /must be an ES module/],
  ['export const stages = { other: (token) => token };', /latin/],
])('refuses the module %j', async (source, message) => {
  await expect(builtWith({ 'stages.js': source })).rejects.toThrow(message);
});
