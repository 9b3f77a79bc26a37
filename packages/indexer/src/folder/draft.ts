import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { MANIFEST_FILE, ThumbindexError } from '@thumbindex/core';
import { notOurs, writeFailure } from '../failure.js';
import { encodeLedger, LEDGER_FILE, readLedger } from './ledger.js';
import { ownedFiles } from './ownership.js';
import { isWithin } from './paths.js';
import { readIfPresent } from './read.js';

const STAGING_PREFIX = '.thumbindex-draft-';

/**
 * The next contents of an index folder. Files wait in a hidden subfolder, and `publish` moves them into place with
 * the manifest last, so that at every moment the manifest's blocks are all there.
 *
 * A draft removes the subfolder of any other. That clears up after a build that was killed, and of two builds that
 * run at once it lets the later one win, without a lock that could outlive its process.
 */
export class Draft {
  /** The size of every file of the new index, by name. */
  readonly sizes = new Map<string, number>();
  private readonly owned: Set<string>;
  private readonly added = new Set<string>();
  private readonly replaced = new Set<string>();
  private staging?: string;
  private firstCreated?: string;
  private closed = false;

  /** Touches nothing yet, but fails at once if the folder's manifest.json or files.json is not ours to replace. */
  constructor(private readonly folder: string) {
    this.owned = this.attempt(() => ownedFiles(folder));
  }

  /** Declares files ours that the ledger does not list. */
  claim(names: string[]): void {
    for (const name of names) this.owned.add(name);
  }

  /** A file that is there already with the same bytes is left alone, and so keeps its date for tools that sync. */
  add(name: string, bytes: Uint8Array): void {
    this.attempt(() => {
      const staged = this.stagedPath(name);
      const file = path.join(this.folder, name);
      const present = existsSync(file) ? readFileSync(file) : undefined;
      this.sizes.set(name, bytes.length);
      if (present?.equals(bytes)) return;
      if (present && !this.owned.has(name)) throw notOurs(file);
      writeFileSync(staged, bytes);
      (present || name === MANIFEST_FILE ? this.replaced : this.added).add(name);
    });
  }

  /** Synchronous, so that no signal handler runs half-way through. */
  publish(manifest: Uint8Array): void {
    this.add(MANIFEST_FILE, manifest);
    const names = [...this.sizes.keys()].sort();
    const isScript = (name: string): boolean => name.endsWith('.js');
    const ledger = { runtime: names.filter(isScript), data: names.filter((name) => !isScript(name)) };
    // A file with a fixed name, such as client.js, may lead to new ones, so those go first.
    const changed = [...this.added, ...this.replaced];
    const stale = [...this.owned].filter((name) => !this.sizes.has(name));

    this.attempt(() => {
      // Listed before they appear, so that they are known as ours even if the process dies in between.
      const pending = [...changed, ...stale];
      if (pending.length) this.replaceLedger(encodeLedger({ ...readLedger(this.folder), pending }));
      const folders = new Set(changed.map((name) => path.dirname(path.join(this.folder, name))));
      for (const folder of folders) mkdirSync(folder, { recursive: true });
      for (const name of changed) this.moveIntoPlace(name);
      for (const name of stale) rmSync(path.join(this.folder, name), { force: true });
      this.replaceLedger(encodeLedger(ledger));
    });
  }

  /** Removes the subfolder, and the folders made for an index that never came. */
  close(): void {
    this.closed = true;
    if (this.staging) removeFolder(this.staging);
    let folder = path.resolve(this.folder);
    while (this.firstCreated && isWithin(this.firstCreated, folder) && existsSync(folder)) {
      if (readdirSync(folder).length) break;
      rmdirSync(folder);
      folder = path.dirname(folder);
    }
  }

  private stagedPath(name: string): string {
    if (!this.staging) {
      this.firstCreated = mkdirSync(path.resolve(this.folder), { recursive: true });
      for (const entry of readdirSync(this.folder)) {
        if (entry.startsWith(STAGING_PREFIX)) removeFolder(path.join(this.folder, entry));
      }
      this.staging = mkdtempSync(path.join(this.folder, STAGING_PREFIX));
      this.claim([...ownedFiles(this.folder)]);
    }
    return path.join(this.staging, encodeURIComponent(name));
  }

  private moveIntoPlace(name: string): void {
    renameSync(this.stagedPath(name), path.join(this.folder, name));
  }

  private replaceLedger(bytes: Uint8Array): void {
    writeFileSync(this.stagedPath(LEDGER_FILE), bytes);
    if (!readIfPresent(path.join(this.folder, LEDGER_FILE))?.equals(bytes)) this.moveIntoPlace(LEDGER_FILE);
  }

  private attempt<T>(work: () => T): T {
    if (this.closed) throw new ThumbindexError('CLOSED', 'The build has been stopped.', 'Start it again.');
    try {
      return work();
    } catch (cause) {
      if (!this.staging || existsSync(this.staging)) throw writeFailure(cause, this.folder, 'OUTPUT');
      const problem = `Another program took over ${this.folder} while the index was being written.`;
      throw new ThumbindexError('OUTPUT', problem, 'Run one build at a time in a folder.', this.folder, { cause });
    }
  }
}

/** Retries, since another build may still be writing into it. */
function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
