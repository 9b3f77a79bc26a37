import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

/** Sites, peers, indexes and results are kept here, outside the repository. */
export const CACHE = path.resolve(
  process.env.BENCH_CACHE ||
    path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'thumbindex-bench'),
);

/** A folder in the cache, made if need be. */
export function cacheFolder(...parts: string[]): string {
  const folder = path.join(CACHE, ...parts);
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function emptyCacheFolder(...parts: string[]): string {
  rmSync(path.join(CACHE, ...parts), { recursive: true, force: true });
  return cacheFolder(...parts);
}

/** The sorted, relative paths of the files below a folder, without links. */
export function listFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)))
    .sort();
}
