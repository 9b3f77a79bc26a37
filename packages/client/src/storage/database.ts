// One database an index URL. This layout is on visitors' devices, so it may only change with a new VERSION.
import type { Change, Id } from '@thumbindex/core';
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { databaseName } from '../protocol.js';
import { ignore, within } from '../worker/timing.js';

const VERSION = 1;
/** How long a query waits for IndexedDB before it goes on without. */
export const STORAGE_PATIENCE_MS = 2000;

/** A build that is wholly stored, for one language or for all. */
interface StoredCopy {
  manifest: Uint8Array;
  language?: string;
}

export interface StoredState {
  /** The manifest that was fetched last. */
  manifest?: Uint8Array;
  copies?: StoredCopy[];
  /** Some blocks may belong to no build in use. */
  untidy?: boolean;
}

/** The last change to one id. `sequence` orders the changes of all tabs. */
export interface StoredChange {
  id: Id;
  sequence: number;
  change: Change;
}

export interface Layout extends DBSchema {
  /** Blocks as the host sent them, by name. */
  blocks: { key: string; value: Uint8Array };
  state: { key: 'state'; value: StoredState };
  records: { key: Id; value: StoredChange; indexes: { sequence: number } };
}

export type Connection = IDBPDatabase<Layout>;

/** A connection that opens on demand, gives way to other tabs, and is absent when IndexedDB fails or hangs. */
export class Database {
  private opening?: Promise<Connection | undefined>;

  constructor(
    private readonly indexUrl: string,
    /** Called when the contents may be other than last read: after a slow opening, or a closing from outside. */
    private readonly onChange: () => void,
  ) {}

  connection(): Promise<Connection | undefined> {
    this.opening ??= this.open();
    return this.opening;
  }

  /** Makes the next call open the database afresh. */
  readonly reset = (): void => {
    this.opening = undefined;
    this.onChange();
  };

  private async open(): Promise<Connection | undefined> {
    try {
      const request = openDB<Layout>(databaseName(this.indexUrl), VERSION, {
        upgrade(database: Connection): void {
          database.createObjectStore('blocks');
          database.createObjectStore('state');
          database.createObjectStore('records', { keyPath: 'id' }).createIndex('sequence', 'sequence');
        },
        blocking: (_old: number, _new: number | null, event: IDBVersionChangeEvent): void => {
          (event.target as IDBDatabase).close();
          this.reset();
        },
        terminated: this.reset,
      });
      const connection = await within(STORAGE_PATIENCE_MS, request);
      if (!connection) {
        request.then(() => {
          this.opening = request;
          this.onChange();
        }, ignore);
      }
      return connection;
    } catch {
      return undefined;
    }
  }
}
