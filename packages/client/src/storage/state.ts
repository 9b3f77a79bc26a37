import { ignore } from '../worker/timing.js';
import type { Connection, StoredState } from './database.js';

export async function readState(connection: Connection): Promise<StoredState & { hasRecords: boolean }> {
  const [state, id] = await Promise.all([
    connection.get('state', 'state'),
    connection.getKey('records', IDBKeyRange.lowerBound(Number.NEGATIVE_INFINITY)),
  ]);
  return { ...state, hasRecords: id !== undefined };
}

/** Stores the manifest that was fetched last. Resolves to whether it took the place of another. */
export async function saveManifest(connection: Connection, manifest: Uint8Array): Promise<boolean> {
  const { store, done } = connection.transaction('state', 'readwrite');
  done.catch(ignore);
  const state = await store.get('state');
  if (sameBytes(state?.manifest, manifest)) return false;
  await Promise.all([store.put({ ...state, manifest, untidy: Boolean(state) }, 'state'), done]);
  return Boolean(state);
}

export function sameBytes(stored: Uint8Array | undefined, bytes: Uint8Array): boolean {
  return stored?.length === bytes.length && bytes.every((byte, at) => byte === stored[at]);
}
