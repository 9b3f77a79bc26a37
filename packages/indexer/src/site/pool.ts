import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { SiteOptions } from './options.js';
import { createBatchReader, type Job, type Outcome } from './read-files.js';

export interface Threads {
  script: string;
  count: number;
}

const BATCH_FILES = 8;
/** The main thread reads too, and hands out work only between its own batches. So each thread holds some in reserve. */
const BATCHES_AHEAD = 4;
/** A thread takes about as long to start and warm up as this many pages take to read. */
const FILES_PER_THREAD = 150;
const MAX_THREADS = 7;

/** The thread's script lies beside the bundle. Run from source, there is none, and the main thread reads alone. */
function threadsFor(files: number): Threads {
  const script = join(dirname(fileURLToPath(import.meta.url)), 'site-thread.js');
  const worthwhile = Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(files / FILES_PER_THREAD));
  return { script, count: existsSync(script) ? worthwhile : 0 };
}

/** Reads files on all cores. The outcomes are in the order of the files, whichever thread read them. */
export async function readAll(
  job: Job,
  files: string[],
  { onProgress, signal }: Pick<SiteOptions, 'onProgress' | 'signal'>,
  threads = threadsFor(files.length),
): Promise<Outcome[]> {
  const readBatch = await createBatchReader(job);
  const outcomes: Outcome[] = new Array(files.length);
  let [next, done] = [0, 0];

  const claim = (): number => {
    next += BATCH_FILES;
    return next - BATCH_FILES;
  };
  const batchAt = (start: number): string[] => files.slice(start, start + BATCH_FILES);
  const record = (start: number, batch: Outcome[]): void => {
    for (const [at, outcome] of batch.entries()) outcomes[start + at] = outcome;
    done += batch.length;
    onProgress?.(done, files.length);
  };

  const readInThread = (worker: Worker): Promise<void> =>
    new Promise((resolve: () => void, reject: (error: unknown) => void): void => {
      const sent: number[] = [];
      const feed = (): void => {
        while (sent.length < BATCHES_AHEAD && next < files.length) {
          const start = claim();
          sent.push(start);
          worker.postMessage(batchAt(start));
        }
        if (sent.length === 0) resolve();
      };
      worker.on('error', reject);
      worker.on('message', (batch: Outcome[]): void => {
        try {
          signal?.throwIfAborted();
          record(sent.splice(0, 1)[0], batch);
          feed();
        } catch (error) {
          reject(error);
        }
      });
      feed();
    });

  const readHere = async (): Promise<void> => {
    while (next < files.length) {
      signal?.throwIfAborted();
      const start = claim();
      record(start, readBatch(batchAt(start)));
      await setImmediate();
    }
  };

  const workers = Array.from(
    { length: threads.count },
    (): Worker => new Worker(threads.script, { workerData: job, execArgv: [] }),
  );
  try {
    await Promise.all([...workers.map(readInThread), readHere()]);
    return outcomes;
  } finally {
    next = files.length;
    await Promise.all(workers.map((worker: Worker): Promise<number> => worker.terminate()));
  }
}
