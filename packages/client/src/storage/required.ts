import { ThumbindexError } from '@thumbindex/core';
import { codeOf } from '../worker/failure.js';
import type { Connection, Database } from './database.js';

/** Runs work that, unlike caching, must not fail in silence. */
export async function withStorage<T>(database: Database, work: (connection: Connection) => Promise<T>): Promise<T> {
  const connection = await database.connection();
  if (!connection) {
    throw new ThumbindexError(
      'STORAGE',
      'IndexedDB cannot be opened.',
      'Allow this site to store data, or reload the page if another tab runs a newer version.',
    );
  }
  try {
    return await work(connection);
  } catch (error) {
    if (codeOf(error)) throw error;
    const { name, message } = error as Error;
    const remedy = name === 'QuotaExceededError' ? 'Free some space on the device, and retry.' : 'Retry.';
    throw new ThumbindexError('STORAGE', `IndexedDB failed with ${name}${message && ` (${message})`}.`, remedy, name);
  }
}
