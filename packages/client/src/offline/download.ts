import { listBlocks, ThumbindexError } from '@thumbindex/core';
import { transact, withStorage } from '../storage/required.js';
import type { OfflineStatus } from '../types.js';
import { type Build, covers } from '../worker/build.js';
import { isUnreachable, suggestsRedeploy } from '../worker/failure.js';
import type { RemoteIndex } from '../worker/remote-index.js';
import { delay, ignore } from '../worker/timing.js';
import { hasCopyOf, loadCode, prepareRecords, sum } from './contents.js';
import { evict } from './evict.js';
import { withCourtesyLock } from './lock.js';

/** Below the six connections of HTTP/1.1, so that a query always finds one free. */
const PARALLEL_FETCHES = 4;
const YIELD_MS = 25;
/** How often a download starts over, for a new deploy or for blocks deleted under it. */
const MAX_ROUNDS = 5;

export interface DownloadJob {
  language?: string;
  signal?: AbortSignal;
  onProgress?(status: OfflineStatus): void;
  /** Nobody asked for it outright: it trusts stored blocks, and the manifest that is known. */
  background?: boolean;
}

const timesCleared = new WeakMap<RemoteIndex, number>();

export function cancelDownloads(index: RemoteIndex): void {
  timesCleared.set(index, (timesCleared.get(index) ?? 0) + 1);
}

/** Copies one index to the device. Whatever it has stored stays stored if it fails, and the next one goes on from there. */
class Download {
  private readonly clearedBefore?: number;

  constructor(
    private readonly index: RemoteIndex,
    private readonly job: DownloadJob,
  ) {
    this.clearedBefore = timesCleared.get(index);
  }

  async run(): Promise<void> {
    const { index, job } = this;
    await index.current(job.language);
    await this.lookForNewer();
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const build = index.newest;
      try {
        if (await this.copy(build)) return;
      } catch (error) {
        if (suggestsRedeploy(error)) await index.refresh();
        if (index.newest === build) throw error;
      }
    }
    const problem = `${index.url}, or the storage for it, kept changing during the download.`;
    throw new ThumbindexError('NETWORK', problem, 'Retry later.', index.url);
  }

  /** Resolves to whether the build is now whole, and still the newest. */
  private async copy(build: Build): Promise<boolean> {
    const { index, job } = this;
    const [names] = await Promise.all([listBlocks(build.snapshot, job.language), loadCode(build, job.language)]);
    const missing = await this.findMissing(names);
    const status = { complete: false, stored: names.length - missing.length, total: names.length };
    job.onProgress?.({ ...status });
    await this.fetchAll(missing, () => {
      status.stored++;
      job.onProgress?.({ ...status });
    });
    await prepareRecords(index, build);
    if (missing.length) await this.lookForNewer();
    if (!(await this.commit(build, names))) return false;
    index.copiesStalled = false;
    index.announce();
    await evict(index).catch(ignore);
    if (index.newest !== build) return false;
    job.onProgress?.({ ...status, complete: true });
    return true;
  }

  /** Without a network, the newest build is the last that was seen. */
  private async lookForNewer(): Promise<void> {
    if (this.job.background) return;
    await this.index.refresh().catch((error) => {
      if (!isUnreachable(error)) throw error;
    });
  }

  private async findMissing(names: string[]): Promise<string[]> {
    const { blocks, database } = this.index;
    const stored = new Set(await withStorage(database, (connection) => connection.getAllKeys('blocks')));
    const missing: string[] = [];
    for (const name of names) {
      if (!stored.has(name) || !(this.job.background || (await blocks.readStored(name)))) missing.push(name);
    }
    return missing;
  }

  private async fetchAll(names: string[], onStored: () => void): Promise<void> {
    const { blocks, url } = this.index;
    const queue = [...names].reverse();
    const lane = async (): Promise<void> => {
      while (queue.length) {
        const name = queue.pop() as string;
        while (blocks.queries) await delay(YIELD_MS);
        this.throwIfCancelled();
        // Keeps two tabs from fetching the same block. A lock for the whole download would let one stall the other.
        await withCourtesyLock(url + name, () => this.store(name));
        onStored();
      }
    };
    try {
      await Promise.all(Array.from({ length: PARALLEL_FETCHES }, lane));
    } finally {
      queue.length = 0;
    }
  }

  private async store(name: string): Promise<void> {
    const { blocks, database } = this.index;
    if (await withStorage(database, (connection) => connection.getKey('blocks', name))) return;
    const { packed } = await blocks.fetch(name, { priority: 'low' });
    await transact(database, ['blocks'], 'relaxed', ({ store }) => {
      this.throwIfCleared();
      return store.put(packed, name);
    });
    blocks.knownEmpty = false;
  }

  /** Makes the build the copy that answers, in the same transaction that finds it whole. */
  private async commit(build: Build, names: string[]): Promise<boolean> {
    const { index, job } = this;
    await index.restore();
    return transact(index.database, ['blocks', 'state'], 'default', async (transaction) => {
      this.throwIfCleared();
      const states = transaction.objectStore('state');
      const [keys, state] = await Promise.all([transaction.objectStore('blocks').getAllKeys(), states.get('state')]);
      const stored = new Set(keys);
      if (!names.every((name) => stored.has(name))) return false;
      if (hasCopyOf(index, build, job.language) && state?.copies?.length) return true;
      const copy = { build, language: job.language };
      const others = (state?.copies ?? []).filter(({ language }) => !covers(copy, language));
      const copies = [{ manifest: build.bytes, language: job.language }, ...others];
      await states.put({ manifest: state?.manifest ?? build.bytes, copies, untidy: true }, 'state');
      return true;
    });
  }

  private throwIfCancelled(): void {
    this.job.signal?.throwIfAborted();
    this.throwIfCleared();
  }

  private throwIfCleared(): void {
    if (timesCleared.get(this.index) === this.clearedBefore) return;
    throw new ThumbindexError(
      'STORAGE',
      'The copy was cleared during the download.',
      'Download it again.',
      this.index.url,
    );
  }
}

export async function download(indexes: RemoteIndex[], job: DownloadJob): Promise<void> {
  const statuses: OfflineStatus[] = [];
  await Promise.all(
    indexes.map((index, at) => {
      const onProgress = (status: OfflineStatus): void => {
        statuses[at] = status;
        if (indexes.every((_, other) => statuses[other])) job.onProgress?.(sum(statuses));
      };
      return new Download(index, { ...job, onProgress }).run();
    }),
  );
}
