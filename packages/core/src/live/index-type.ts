import type { Searchable } from '../query/results.js';
import type { Id } from '../schema/document.js';
import type { AnyRecord } from '../schema/options.js';
import type { Storage } from '../segments/storage.js';

/** An index in memory. A change that throws changes nothing. */
export interface Index<R = AnyRecord, Stored = AnyRecord, Field extends string = string>
  extends Searchable<Stored, Field> {
  /** How many records it holds. */
  readonly size: number;
  has(id: Id): boolean;
  /** Throws if an id is missing, is in the batch twice or is in the index already. */
  add(records: R | readonly R[]): void;
  /** Replaces records whole. Throws if one is not in the index. */
  update(records: R | readonly R[]): void;
  /** Throws if an id is not in the index. */
  remove(ids: Id | readonly Id[]): void;
  /** Reclaims the space of removed and replaced records. This also happens by itself. */
  vacuum(): Promise<void>;
  save(storage: Storage): Promise<void>;
}
