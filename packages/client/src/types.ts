import type { AnyRecord, Id, Searchable } from '@thumbindex/core';

/** The URL of an index folder, alone or with its weight in a search across several. */
export type IndexLocation = string | URL | { url: string | URL; weight?: number };

export interface ConnectOptions {
  /** Copy the whole index to the device in the background, unless the visitor has asked to save data. */
  offline?: boolean;
  /** Follows the copy that `offline` makes. */
  onProgress?(status: OfflineStatus): void;
  /** On a multilingual site, the language to search and to copy. Default: the page's `lang` at the time of each call. */
  language?: string;
  /** What to put before root-relative result links. Default: the site's root, as the index's own URL shows it. */
  baseUrl?: string;
}

/** How much of the newest known build is on the device. */
export interface OfflineStatus {
  /** Whether it is all there, so that every query can be answered without the network. */
  complete: boolean;
  /** The number of blocks stored. */
  stored: number;
  /** The number of blocks in a whole copy, or 0 while that is unknown for lack of a network. */
  total: number;
}

export interface DownloadOptions {
  onProgress?(status: OfflineStatus): void;
  signal?: AbortSignal;
}

/** An index, or several, searched in a worker. A call whose `signal` is aborted rejects with the signal's reason. */
export interface Client<R = AnyRecord> extends Searchable<R> {
  /** Resolves once the newest build is wholly on the device. */
  download(options?: DownloadOptions): Promise<void>;
  status(): Promise<OfflineStatus>;
  /** Deletes the stored copy of the index. The visitor's own records stay. */
  clear(): Promise<void>;
  /** Adds records on this device. Like `update` and `remove`, it is durable once resolved, and fails as a whole. */
  add(records: R | readonly R[]): Promise<void>;
  update(records: R | readonly R[]): Promise<void>;
  remove(ids: Id | readonly Id[]): Promise<void>;
  /** Rejects what is pending, except writes, which finish. The worker ends with the page's last connection. */
  close(): void;
}
