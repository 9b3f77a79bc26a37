import { listBlocks } from '@thumbindex/core';
import { transact } from '../storage/required.js';
import type { OfflineStatus } from '../types.js';
import { isUnreachable, suggestsRedeploy } from '../worker/failure.js';
import type { RemoteIndex } from '../worker/remote-index.js';
import { ignore } from '../worker/timing.js';
import { hasCopyOf, loadCode, sum } from './contents.js';
import { cancelDownloads, type DownloadJob } from './download.js';

async function statusOf(index: RemoteIndex, language: string | undefined): Promise<OfflineStatus> {
  await index.current(language);
  const build = index.newest;
  // The list of blocks is itself in blocks. Without them, the size of a copy is unknown.
  const names = await listBlocks(build.snapshot, language).catch((error): string[] | undefined => {
    if (isUnreachable(error) || suggestsRedeploy(error)) return undefined;
    throw error;
  });
  if (!names) return { complete: false, stored: 0, total: 0 };
  const keys = new Set(await (await index.database.connection())?.getAllKeys('blocks').catch(ignore));
  const stored = names.filter((name) => keys.has(name)).length;
  const complete = stored === names.length && hasCopyOf(index, build, language);
  if (complete) await loadCode(build, language).catch(ignore);
  return { complete, stored, total: names.length };
}

export async function status(indexes: RemoteIndex[], { language }: DownloadJob): Promise<OfflineStatus> {
  return sum(await Promise.all(indexes.map((index) => statusOf(index, language))));
}

export async function clear(indexes: RemoteIndex[]): Promise<void> {
  for (const index of indexes) {
    cancelDownloads(index);
    await transact(index.database, ['blocks', 'state'], 'default', (transaction) =>
      Promise.all([transaction.objectStore('blocks').clear(), transaction.objectStore('state').clear()]),
    );
    index.announce();
  }
}
