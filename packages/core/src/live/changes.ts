// Records laid over a build, for whoever keeps them elsewhere.
import type { Document, Id } from '../schema/document.js';
import type { AnyRecord } from '../schema/options.js';
import { toDocument, toDocuments } from '../schema/records.js';
import type { Snapshot } from '../segments/snapshot.js';
import { commit } from './commit.js';

export type Change = { put: AnyRecord } | { remove: Id };

export function apply(snapshot: Snapshot, changes: Change[]): Promise<Snapshot> {
  const outcome = new Map<Id, Document | undefined>();
  for (const change of changes) {
    const document = 'put' in change ? toDocument(change.put, snapshot.schema) : undefined;
    const id = 'put' in change ? (document as Document).id : change.remove;
    outcome.delete(id);
    outcome.set(id, document);
  }
  const documents = [...outcome.values()].filter((document) => document !== undefined);
  return commit(snapshot, outcome.keys(), documents);
}

export const check = (snapshot: Snapshot, records: AnyRecord[]): Id[] =>
  toDocuments(records, snapshot.schema).map(({ id }) => id);
