import type { AnyRecord } from '@thumbindex/core';
import { BATCH_ROWS, copyRecord, inputError, isRecord, quote, type Row, type Source } from './source.js';

type Records = Iterable<AnyRecord> | AsyncIterable<AnyRecord>;

async function* batches(records: Records, name: string): AsyncGenerator<Row[]> {
  let rows: Row[] = [];
  let line = 0;
  for await (const record of records) {
    line++;
    if (!isRecord(record)) {
      const found = Array.isArray(record) ? 'an array' : quote(record);
      throw inputError(`${name}:${line}`, `This is ${found}, not a record.`, 'Yield objects.', 'INVALID_RECORD');
    }
    if (rows.push({ record: copyRecord(record), line }) < BATCH_ROWS) continue;
    yield rows;
    rows = [];
  }
  if (rows.length) yield rows;
}

/** An iterable can be walked only once, so the rows of the first pass are held for the second. */
export function iterableSource(records: Records, name: string): Source {
  const rest = batches(records, name);
  let held: Row[][] | undefined;
  return {
    name,
    typed: true,
    async *read(): AsyncGenerator<Row[]> {
      if (held) {
        yield* held.splice(0);
        yield* rest;
        return;
      }
      held = [];
      // Not `for await`, which would close the iterable when the first pass stops.
      for (let next = await rest.next(); !next.done; next = await rest.next()) {
        held.push(next.value);
        yield next.value;
      }
    },
    close: (): Promise<unknown> => rest.return(undefined),
  };
}
