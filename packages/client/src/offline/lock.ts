import { ignore } from '../worker/timing.js';

/** A tab that the browser has suspended keeps its locks. */
const LOCK_PATIENCE_MS = 5000;

/**
 * Runs work that is wasteful, but harmless, for two tabs to do at once. It goes ahead without the lock if that
 * is held for too long, refused, or unknown to the browser, as on plain HTTP.
 */
export async function withCourtesyLock(name: string, work: () => Promise<void>): Promise<void> {
  let started: Promise<void> | undefined;
  const start = (): Promise<void> => {
    started ??= work();
    return started;
  };
  await globalThis.navigator?.locks
    ?.request(name, { signal: AbortSignal.timeout(LOCK_PATIENCE_MS) }, start)
    .catch(ignore);
  return start();
}
