import { applyChanges, type Id, type Snapshot } from '@thumbindex/core';
import type { Connection, StoredChange } from '../storage/database.js';
import { withStorage } from '../storage/required.js';
import type { Build } from '../worker/build.js';
import type { View } from '../worker/query.js';
import type { RemoteIndex } from '../worker/remote-index.js';
import { Turns } from '../worker/turns.js';

/** The stored changes of one index, and each build as it is with them. */
class Overlay {
  /** The last change to each id, oldest first. */
  private changes = new Map<Id, StoredChange>();
  private sequence = 0;
  private readAtEpoch = -1;
  private applied = new WeakMap<Build, { snapshot: Snapshot; sequence: number }>();

  constructor(private readonly index: RemoteIndex) {}

  async over(build: Build): Promise<View> {
    await this.catchUp();
    const { changes } = this;
    return { snapshot: await this.apply(build), isOwn: (id) => changes.has(id) };
  }

  private async catchUp(): Promise<void> {
    const { database, storageEpoch } = this.index;
    if (this.readAtEpoch === storageEpoch) return;
    // If another tab has upgraded the database, what was read before is the best that there is.
    if (await database.connection()) await withStorage(database, (connection) => this.readNewChanges(connection));
    this.readAtEpoch = storageEpoch;
  }

  private async readNewChanges(connection: Connection): Promise<void> {
    const since = this.sequence;
    const { store, done } = connection.transaction('records');
    const [fresh, count] = await Promise.all([
      store.index('sequence').getAll(IDBKeyRange.lowerBound(since, true)),
      store.count(),
      done,
    ]);
    for (const entry of fresh) {
      this.changes.delete(entry.id);
      this.changes.set(entry.id, entry);
      this.sequence = entry.sequence;
    }
    if (count === this.changes.size || !since) return;
    // Even a removal leaves an entry, so the count is off only if the site's storage was cleared.
    this.changes = new Map();
    this.applied = new WeakMap();
    this.sequence = 0;
    await this.readNewChanges(connection);
  }

  private async apply(build: Build): Promise<Snapshot> {
    const { snapshot, sequence } = this.applied.get(build) ?? { snapshot: build.snapshot, sequence: 0 };
    if (sequence === this.sequence) return snapshot;
    const later = [...this.changes.values()].filter((entry) => entry.sequence > sequence).map(({ change }) => change);
    const changed = await applyChanges(snapshot, later);
    this.applied.set(build, { snapshot: changed, sequence: this.sequence });
    return changed;
  }
}

const overlays = new WeakMap<RemoteIndex, Overlay>();
const turns = new Turns();

export function overlay(index: RemoteIndex, build: Build): Promise<View> {
  const known = overlays.get(index) ?? new Overlay(index);
  overlays.set(index, known);
  // In turns, so that each change is indexed once.
  return turns.take(index, () => known.over(build));
}
