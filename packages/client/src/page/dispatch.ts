// The page's one worker: started on demand, shared by all connections, and replaced when it dies or is out of date.
import { ThumbindexError } from '@thumbindex/core';
import { type Call, isWrite, type Reply, WORKER_FILE } from '../protocol.js';
import { codeFolder } from './location.js';
import { type CallControls, type Runner, startRunner } from './runner.js';

const RELOAD_TIMEOUT_MS = 10_000;
/** Enough for a worker that cannot start, or dies, followed by one that is out of date. */
const MAX_ATTEMPTS = 3;

let current: Runner | undefined;
let renewal: Promise<void> | undefined;
let onMainThread = false;
let patience = 10;

/** A worker that fails to start hands over to the main thread, and the other way round. */
function liveRunner({ target }: Call): Runner {
  if (current?.stopped) {
    // What looked like death may have been long work on a slow device.
    if (current.started) patience = Math.min(patience * 2, 64);
    else onMainThread = !onMainThread;
    current = undefined;
  }
  current ??= startRunner(codeFolder(target.indexes[0].url), onMainThread, patience);
  return current;
}

/** Ends the worker once it has answered what is pending. The next call starts another. */
export function retireWorker(): void {
  current?.retire();
  current = undefined;
  onMainThread = false;
}

/** Replaces a worker whose script the browser's cache may have kept for too long, if the host can be reached. */
async function renew(runner: Runner): Promise<void> {
  try {
    const options: RequestInit = { cache: 'reload', signal: AbortSignal.timeout(RELOAD_TIMEOUT_MS) };
    const response = await fetch(runner.folder + WORKER_FILE, options);
    await response.blob();
    if (response.ok && current === runner) {
      retireWorker();
      // WebKit starts a worker of any MIME type, and refuses only the chunks that import from it.
      onMainThread = !response.headers.get('content-type')?.includes('script');
    }
  } catch {
    // Without the network, the worker that runs is the only one to be had.
  }
  renewal = undefined;
}

export async function dispatch(call: Call, controls: CallControls = {}): Promise<unknown> {
  for (let attempt = 1; ; attempt++) {
    controls.signal?.throwIfAborted();
    const runner = liveRunner(call);
    const reply: Reply | undefined = await runner.send(call, controls);
    if (reply) {
      const { failure, value } = reply;
      if (!failure) return value;
      if (!failure.staleCode || call.retried) {
        throw new ThumbindexError(failure.code, failure.problem, failure.remedy, failure.value);
      }
      // Calls that failed together wait together, and so keep their order.
      renewal ??= renew(runner);
      await renewal;
      call.retried = true;
    } else if (runner.started && isWrite(call.method)) {
      throw new ThumbindexError(
        'WORKER',
        'The worker stopped during a write.',
        'Check with get() whether it was saved.',
        call.args[0],
      );
    } else if (attempt >= MAX_ATTEMPTS) {
      const url = runner.folder + WORKER_FILE;
      throw new ThumbindexError(
        navigator.onLine ? 'WORKER' : 'OFFLINE',
        `${url} does not run.`,
        'Check the URL, the connection and the MIME type.',
        url,
      );
    }
  }
}
