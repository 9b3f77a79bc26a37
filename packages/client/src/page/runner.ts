import { type Remote, releaseProxy, wrap } from 'comlink';
import type { Call, Progress, Reply, Service } from '../protocol.js';
import type { OfflineStatus } from '../types.js';
import { type Line, startOnMainThread, startWorker } from './start.js';

/** Seconds that a call may go without an answer or progress. The worker's own time-outs are far shorter. */
const CALL_DEADLINE = 60;

export interface CallControls {
  signal?: AbortSignal;
  onProgress?(status: OfflineStatus): void;
}

/** One life of the service, in a worker or on the main thread. */
export interface Runner {
  readonly folder: string;
  /** Whether the service ever answered. */
  started: boolean;
  stopped: boolean;
  /** Resolves to nothing if the service is lost before it answers. */
  send(call: Call, controls: CallControls): Promise<Reply | undefined>;
  /** Stops once nothing is pending. */
  retire(): void;
}

let lastTicket = 0;

/** `patience` is how many seconds the service may ignore pings before it counts as dead. */
export function startRunner(folder: string, onMainThread: boolean, patience: number): Runner {
  const pending = new Map<number, CallControls & { age: number; settle(reply?: Reply): void }>();
  let line: Line | undefined;
  let service: Remote<Service>;
  let watchdog: ReturnType<typeof setInterval> | undefined;
  let silence = 0;
  let retired = false;

  function stop(): void {
    if (runner.stopped) return;
    runner.stopped = true;
    clearInterval(watchdog);
    // Until it is released, comlink holds on to the endpoint, and through its listeners to all of this runner.
    service?.[releaseProxy]();
    line?.stop();
    for (const call of pending.values()) call.settle();
  }

  // No event tells of a worker's death. Ticks are counted, not time, so that a sleeping device kills nothing.
  function tick(): void {
    silence++;
    if (!pending.size) {
      clearInterval(watchdog);
      watchdog = undefined;
      silence = 0;
    } else if (silence > patience || [...pending.values()].some((call) => ++call.age > CALL_DEADLINE)) stop();
    else service(0);
  }

  function hear(event: Event): void {
    const { ticket, status }: Progress = (event as MessageEvent).data;
    const call = pending.get(ticket);
    runner.started = true;
    silence = 0;
    if (call) {
      call.age = 0;
      call.onProgress?.(status);
    }
  }

  const runner: Runner = {
    folder,
    started: false,
    stopped: false,
    send: (call, { signal, onProgress }) =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted();
        if (runner.stopped) return resolve(undefined);
        const ticket = ++lastTicket;
        const settle = (reply?: Reply): void => {
          resolve(reply);
          signal?.removeEventListener('abort', cancel);
          pending.delete(ticket);
          if (retired && !pending.size) stop();
        };
        const fail = (reason: unknown): void => {
          reject(reason);
          settle();
        };
        const cancel = (): void => {
          service(ticket);
          fail(signal?.reason);
        };
        pending.set(ticket, { age: 0, settle, onProgress });
        signal?.addEventListener('abort', cancel);
        watchdog ??= setInterval(tick, 1000);
        service(ticket, call).then(settle, fail);
      }),
    retire(): void {
      retired = true;
      if (!pending.size) stop();
    },
  };

  try {
    line = (onMainThread ? startOnMainThread : startWorker)(folder, stop);
    line.endpoint.addEventListener('message', hear);
    service = wrap<Service>(line.endpoint);
  } catch {
    stop();
  }
  return runner;
}
