import { inspectBlocks, listBlocks } from '@thumbindex/core';
import { sameBytes } from '../storage/state.js';
import type { RemoteIndex } from '../worker/remote-index.js';
import { ignore } from '../worker/timing.js';

/**
 * Deletes the blocks that belong neither to an offline copy nor to the newest build. Of the newest build it lists
 * only the languages in use, since to list another would be to download a part of it.
 */
export async function evict(index: RemoteIndex): Promise<void> {
  await index.restore();
  const { newest, copies, untidy, target, database } = index;
  if (!untidy) return;
  const languages = new Set([target.language, ...copies.map((copy) => copy.language)]);
  const inUse = [...copies, ...[...languages].map((language) => ({ build: newest, language }))];
  const lists = await Promise.all(inUse.map(({ build, language }) => listBlocks(build.snapshot, language)));
  // The visitor's records are applied by id, across all languages.
  for (const { build } of index.hasRecords ? copies : []) lists.push((await inspectBlocks(build.snapshot)).tables);
  const keep = new Set(lists.flat());

  const transaction = (await database.connection())?.transaction(['blocks', 'state'], 'readwrite');
  if (!transaction) return;
  transaction.done.catch(ignore);
  const [blocks, states] = [transaction.objectStore('blocks'), transaction.objectStore('state')];
  const [names, state] = await Promise.all([blocks.getAllKeys(), states.get('state')]);
  const isListed = (manifest: Uint8Array, language: string | undefined): boolean =>
    inUse.some((used) => used.language === language && sameBytes(manifest, used.build.bytes));
  // If another tab has moved on meanwhile, the eviction is that tab's to do.
  if (!sameBytes(state?.manifest, newest.bytes)) return;
  if (state?.copies?.some(({ manifest, language }) => !isListed(manifest, language) && index.tryBuild(manifest)))
    return;
  await Promise.all([
    ...names.filter((name) => !keep.has(name)).map((name) => blocks.delete(name)),
    states.put({ ...state, untidy: false }, 'state'),
    transaction.done,
  ]);
  index.untidy = false;
}
