import { listBlocks, loadAllCode } from '@thumbindex/core';
import type { OfflineStatus } from '../types.js';
import { type Build, covers } from '../worker/build.js';
import type { RemoteIndex } from '../worker/remote-index.js';

/** The blocks that an offline copy of `build` consists of. */
export async function blocksOf(build: Build, language: string | undefined): Promise<string[]> {
  return listBlocks(build.snapshot, language);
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
