// Which files in an index folder are ours to replace and delete. The answer is kept in files.json.
import { readFileSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { blockPath, MANIFEST_FILE, parseManifest, ThumbindexError, unpackBlock } from '@thumbindex/core';
import { isAbsent } from '../failure.js';

export const LEDGER_FILE = 'files.json';
const GENERATOR = 'thumbindex';

/** The only shapes of name that a build writes. An edited ledger cannot point anywhere else. */
const OUR_NAME = /^(blocks\/)?\w[\w.-]*$/;

export interface Ledger {
  /** The scripts, which a service worker must cache. */
  runtime: string[];
  /** The manifest and the blocks, which the client stores by itself. */
  data: string[];
  /** While one build replaces another: whatever else either of them wrote. */
  pending?: string[];
}

export function encodeLedger(ledger: Ledger): Uint8Array {
  return Buffer.from(`${JSON.stringify({ generator: GENERATOR, ...ledger }, null, 1)}\n`);
}

export function readIfPresent(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw error;
  }
}

/** Throws if the folder has a files.json that is somebody else's. */
export function readLedger(folder: string): Required<Ledger> {
  const file = path.join(folder, LEDGER_FILE);
  const bytes = readIfPresent(file);
  const ledger = bytes && parseObject(bytes);
  if (bytes && ledger?.generator !== GENERATOR) throw notOurs(file);
  const names = (list: unknown): string[] =>
    Array.isArray(list) ? list.filter((name) => typeof name === 'string' && OUR_NAME.test(name)) : [];
  return { runtime: names(ledger?.runtime), data: names(ledger?.data), pending: names(ledger?.pending) };
}

/** A folder that `save` wrote has no ledger, so its manifest is recognised by its contents. */
export function ownedFiles(folder: string): Set<string> {
  const owned = new Set(Object.values(readLedger(folder)).flat());
  const manifest = readIfPresent(path.join(folder, MANIFEST_FILE));
  if (manifest && isManifest(manifest)) owned.add(MANIFEST_FILE);
  return owned;
}

/** Blocks that the ledger does not list, such as those of `save`. One whose contents hash to its name is ours. */
export async function strayBlocks(folder: string): Promise<string[]> {
  const owned = ownedFiles(folder);
  const strays: string[] = [];
  for (const entry of await readdir(path.join(folder, 'blocks')).catch(() => [])) {
    const { name } = path.parse(entry);
    if (owned.has(blockPath(name)) || !/^[\da-f]+$/.test(name)) continue;
    await readFile(path.join(folder, blockPath(name)))
      .then((bytes) => unpackBlock(name, bytes))
      .then(
        () => strays.push(blockPath(name)),
        () => undefined,
      );
  }
  return strays;
}

export function isManifest(bytes: Uint8Array): boolean {
  try {
    parseManifest(bytes);
    return true;
  } catch (error) {
    return error instanceof ThumbindexError && error.code === 'UNSUPPORTED_FORMAT';
  }
}

export function notOurs(file: string): ThumbindexError {
  return new ThumbindexError(
    'OUTPUT',
    `The index would replace ${file}, which Thumbindex has no record of writing.`,
    'Give the index a folder of its own, or move that file away.',
    file,
  );
}

function parseObject(bytes: Buffer): Record<string, unknown> | undefined {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}
