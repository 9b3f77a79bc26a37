// What a page and a worker say to each other. The worker comes from the index folder, while client.js may be cached
// or bundled into an app, so the two can be of different releases: add to this protocol, but change nothing in it.
import type { ErrorCode } from '@thumbindex/core';
import type { OfflineStatus } from './types.js';

export const WORKER_FILE = 'worker.js';
/** The same service as the worker's, for pages that cannot start one. */
export const MAIN_THREAD_FILE = 'main-thread.js';

export type QueryMethod = 'search' | 'suggest' | 'ids' | 'get';
export type WriteMethod = 'add' | 'update' | 'remove';
type OfflineMethod = 'download' | 'status' | 'clear';
export type Method = QueryMethod | WriteMethod | OfflineMethod | 'open' | 'offer' | 'handOver';

/** A connection, described in full with each call so that a new worker can take over at any time. */
export interface Target {
  /** Each `url` is an absolute folder URL. */
  indexes: { url: string; weight?: number }[];
  /** The page's origin. */
  origin: string;
  baseUrl?: string;
  language?: string;
  saveData?: boolean;
}

/** The manifest, which the page fetched while the worker's script was on its way. */
export interface Offer {
  bytes?: Uint8Array;
  /** The index is known to have no database, so there is no need to wait for IndexedDB. */
  firstVisit?: boolean;
  /** The page is fetching the file at this path, and will hand it over. */
  early?: string;
}

export interface Call {
  method: Method;
  target: Target;
  args: unknown[];
  /** The page has already tried to get newer code for this call. */
  retried?: boolean;
}

/** A `ThumbindexError` in a form that survives structured cloning. */
export interface Failure {
  code: ErrorCode;
  problem: string;
  remedy: string;
  value?: unknown;
  /** A new worker, with its script fetched afresh, may succeed. */
  staleCode?: boolean;
}

export interface Reply {
  value?: unknown;
  failure?: Failure;
}

/** The function that the worker exposes. Without a call it cancels the one with that ticket, if there is one. */
export type Service = (ticket: number, call?: Call) => Promise<Reply>;

/** Posted beside comlink's messages, on the same port so that none arrives after the call's reply. */
export interface Progress {
  ticket: number;
  status: OfflineStatus;
}

export function isWrite(method: Method): method is WriteMethod {
  return method === 'add' || method === 'update' || method === 'remove';
}

export function databaseName(indexUrl: string): string {
  return `thumbindex:${indexUrl}`;
}
