// 'thumbindex/http'. Nothing that this file imports may need Node.
import {
  type AnyRecord,
  type Id,
  type Index,
  type LiveIndex,
  type Schema,
  type Searchable,
  ThumbindexError,
} from '@thumbindex/core';
import { checkToken } from './guards.js';
import { createRoutes, type ServingOptions } from './routes.js';
import type { Store, Write } from './store.js';
import { webUpload } from './web-upload.js';

export type { Write } from './store.js';

export interface WriteOptions {
  /**
   * The secret that a write must send as `Authorization: Bearer <token>`.
   * `false` is only for a server that listens on loopback alone.
   */
  token: string | false;
  /** Stores the writes of one request. They are applied and acknowledged once it resolves, and not if it fails. */
  persist?(writes: Write[]): void | Promise<void>;
}

export interface HandlerOptions extends ServingOptions {
  /** Turns on the routes that write, for an index from `createIndex` or `loadIndex`. Default: read-only. */
  write?: WriteOptions;
}

function memoryStore(index: LiveIndex, { persist }: WriteOptions): Store {
  return {
    schema: async (): Promise<Schema> => index.schema,
    has: async (id: Id): Promise<boolean> => index.has(id),
    check: async (records: AnyRecord[]): Promise<Id[]> => index.check(records),
    async commit(writes: Write[]): Promise<void> {
      try {
        await persist?.(writes);
      } catch (cause) {
        throw new ThumbindexError(
          'STORAGE',
          '`persist` failed, so the write was refused.',
          'See the cause.',
          undefined,
          { cause },
        );
      }
      for (const { id, record } of writes) {
        if (!record) index.remove(id);
        else if (index.has(id)) index.update(record);
        else index.add(record);
      }
    },
  };
}

function isLive(index: object): index is LiveIndex {
  return 'check' in index && 'schema' in index;
}

/** Answers the HTTP API from an index, on any runtime that has `Request` and `Response`. */
export function createHandler<R, Stored, Field extends string>(
  index: Searchable<Stored, Field> | Index<R, Stored, Field>,
  options: HandlerOptions = {},
): (request: Request) => Promise<Response> {
  if (typeof index?.search !== 'function') {
    const remedy = 'Give what createIndex returns, or await openIndex or loadIndex first.';
    throw new ThumbindexError('INVALID_OPTION', 'createHandler was given no index.', remedy, index);
  }
  const { write } = options;
  if (!write) {
    const refusal = new ThumbindexError(
      'FORBIDDEN',
      'This index is read-only.',
      'Give createHandler the `write` option.',
    );
    return createRoutes(index as Searchable, refusal, options);
  }
  const source: object = index;
  if (!isLive(source)) {
    throw new ThumbindexError(
      'INVALID_OPTION',
      'This index cannot be written to.',
      'Use one from createIndex or loadIndex.',
    );
  }
  if (write.token !== false) checkToken(write.token);
  return createRoutes(
    source,
    { store: memoryStore(source, write), token: write.token, openUpload: webUpload },
    options,
  );
}
