import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { type AnyRecord, ThumbindexError } from '@thumbindex/core';
import { type RecordInput, type RecordOptions, readRecords } from '../index.js';

export type Files = Record<string, string | Uint8Array>;

/** Saves the files and reads all their records. Places and notes come without the temporary folder. */
export async function read(files: Files, options: RecordOptions = {}, more: RecordInput[] = []) {
  const folder = mkdtempSync(join(tmpdir(), 'thumbindex-records-'));
  const relative = (text: string) => text.replaceAll(folder + sep, '');
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const result = await readRecords([...Object.keys(files).map((name) => join(folder, name)), ...more], options);
    const records: AnyRecord[] = [];
    const places: string[] = [];
    for await (const { record, place } of result.records) {
      records.push(record);
      places.push(relative(place));
    }
    return {
      chosen: result.chosen,
      warnings: result.warnings,
      notes: relative(result.notes.join('\n')),
      records,
      places,
    };
  } catch (error) {
    if (error instanceof ThumbindexError) error.message = relative(error.message);
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The code and message with which the files are refused. */
export function refusal(files: Files, options: RecordOptions = {}, more: RecordInput[] = []): Promise<string> {
  return read(files, options, more).then(
    () => 'accepted',
    (error) => `${error.code} ${error.message}`,
  );
}
