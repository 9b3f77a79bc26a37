import { loadAllCode } from '@thumbindex/core';
import type { OfflineStatus } from '../types.js';
import { type Build, covers } from '../worker/build.js';
import type { RemoteIndex } from '../worker/remote-index.js';

/** Applies the visitor's records, which reads the ids of every language, while there is a network. */
export async function prepareRecords(index: RemoteIndex, build: Build): Promise<void> {
  if (index.hasRecords) await (await import('../records/index.js')).overlay(index, build);
}

/** Code cannot be kept in IndexedDB, so whatever a later call may need is loaded while there is a network. */
export async function loadCode(build: Build, language: string | undefined): Promise<void> {
  await Promise.all([loadAllCode(build.snapshot, language), import('../records/index.js')]);
}

export function hasCopyOf(index: RemoteIndex, build: Build, language: string | undefined): boolean {
  return index.copies.some((copy) => copy.build === build && covers(copy, language));
}

export function sum(statuses: OfflineStatus[]): OfflineStatus {
  return statuses.reduce((a, b) => ({
    complete: a.complete && b.complete,
    stored: a.stored + b.stored,
    total: a.total + b.total,
  }));
}
