import type { Document } from '../schema/document.js';
import type { VectorOptions } from '../schema/options.js';
import { failedOn } from '../schema/records.js';
import { toPassages } from './passages.js';

export type Embed = VectorOptions['embed'];

/** Cuts a document's sections into passages, and embeds whatever has no vector. */
export async function prepare(document: Document, embed: Embed): Promise<Document> {
  const cut = { ...document, sections: document.sections && toPassages(document.sections) };
  if (!embed || document.vector) return cut;
  return withVectors(cut, embed).catch((error) => Promise.reject(failedOn(document.id, error)));
}

async function withVectors(document: Document, embed: NonNullable<Embed>): Promise<Document> {
  const { sections } = document;
  if (!sections?.length) {
    return { ...document, vector: await embed(Object.values(document.fields).flat().join('\n')) };
  }
  for (const section of sections) {
    const { trail, heading, text } = section;
    section.vector ??= await embed([...new Set([document.title, ...trail, heading, text])].filter(Boolean).join('\n'));
  }
  return document;
}
