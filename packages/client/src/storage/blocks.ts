import { blockPath, unpackBlock } from '@thumbindex/core';
import { fetchVerified } from '../worker/network.js';
import { ignore, within } from '../worker/timing.js';
import { type Database, STORAGE_PATIENCE_MS } from './database.js';

/** How long the page's request for a block may take before the worker makes its own. */
const EARLY_PATIENCE_MS = 3000;

interface Fetched {
  packed: Uint8Array;
  plain: Uint8Array;
}

/** An index's blocks: from IndexedDB where it has them, else from the host. Bytes from either are verified. */
export class Blocks {
  /** Nothing is stored, so no read need wait for IndexedDB. */
  knownEmpty = false;
  /** How many queries are running. */
  queries = 0;
  /** Takes the bytes of the block that was expected, or nothing if the page could not get them. */
  handOver: (packed: Uint8Array | undefined) => void = ignore;
  private early?: { path: string; packed: Promise<Uint8Array | undefined> };
  private readonly unsaved = new Map<string, Uint8Array>();

  constructor(
    private readonly indexUrl: string,
    private readonly database: Database,
  ) {}

  async read(name: string): Promise<Uint8Array> {
    const stored = this.knownEmpty ? undefined : await within(STORAGE_PATIENCE_MS, this.readStored(name));
    if (stored) return stored;
    const { packed, plain } = (await this.takeEarly(name)) ?? (await this.fetch(name));
    this.unsaved.set(name, packed);
    if (!this.queries) this.save();
    return plain;
  }

  /** The page is fetching a block. */
  expect(path: string): void {
    const packed = new Promise<Uint8Array | undefined>((resolve) => {
      this.handOver(undefined);
      this.handOver = resolve;
    });
    this.early = { path, packed };
  }

  private async takeEarly(name: string): Promise<Fetched | undefined> {
    const { early } = this;
    if (early?.path !== blockPath(name)) return undefined;
    this.early = undefined;
    const packed = await within(EARLY_PATIENCE_MS, early.packed);
    return packed && unpackBlock(name, packed).then((plain) => ({ packed, plain }), ignore);
  }

  /** Deletes a damaged block, so that an offline copy no longer counts as complete. */
  async readStored(name: string): Promise<Uint8Array | undefined> {
    const connection = await this.database.connection();
    const packed = this.unsaved.get(name) ?? (await connection?.get('blocks', name).catch(ignore));
    return packed && unpackBlock(name, packed).catch(() => connection?.delete('blocks', name).then(ignore, ignore));
  }

  fetch(name: string, init: RequestInit = {}): Promise<Fetched> {
    return fetchVerified(this.indexUrl + blockPath(name), init, 'MISSING_BLOCK', async (packed) => ({
      packed,
      plain: await unpackBlock(name, packed),
    }));
  }

  /** Saves nothing until the returned function is called, since a write makes IndexedDB hold back a query's reads. */
  holdWrites(): () => void {
    this.queries++;
    return () => {
      this.queries--;
      if (this.unsaved.size) this.save();
    };
  }

  /** Best effort: a block that finds no room is fetched again when it is next needed. */
  private async save(): Promise<void> {
    const connection = await this.database.connection();
    const blocks = [...this.unsaved];
    this.unsaved.clear();
    if (!connection) return;
    this.knownEmpty = false;
    try {
      const transaction = connection.transaction('blocks', 'readwrite', { durability: 'relaxed' });
      transaction.done.catch(ignore);
      for (const [name, packed] of blocks) transaction.store.put(packed, name).catch(ignore);
      transaction.commit();
    } catch {
      // The connection was closed meanwhile.
    }
  }
}
