import { ThumbindexError } from '@thumbindex/core';
import { readJson, readJsonLines } from '../records/formats/json.js';
import { type Format, guardUnpacking, isGzip, requireFormat, unixLineEnds } from '../records/formats/text.js';
import { readXml } from '../records/formats/xml.js';
import { inputError, type Reader, type Reading, type Row, type Source } from '../records/source.js';
import { streamChunks } from './body.js';

/** The CSV parser and the detection of encodings need Node. */
const READERS: Partial<Record<Format, Reader>> = { json: readJson, jsonl: readJsonLines, xml: readXml };

/** A slice of gzip can unpack to a thousand times its size before anything can stop it. */
const SLICE_BYTES = 16 * 1024;

function slices(bytes: Uint8Array): ReadableStream<Uint8Array<ArrayBuffer>> {
  let at = 0;
  return new ReadableStream({
    pull(controller: ReadableStreamDefaultController): void {
      if (at < bytes.length) controller.enqueue(bytes.slice(at, at + SLICE_BYTES));
      else controller.close();
      at += SLICE_BYTES;
    },
  });
}

async function* decode(name: string, bytes: Uint8Array, maxBytes: number): AsyncGenerator<string> {
  const stream = isGzip(bytes) ? slices(bytes).pipeThrough(new DecompressionStream('gzip')) : slices(bytes);
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const chunk of guardUnpacking(streamChunks(stream), name, (): number => bytes.length, maxBytes)) {
      yield decoder.decode(chunk, { stream: true });
    }
    yield decoder.decode();
  } catch (error) {
    if (error instanceof ThumbindexError) throw error;
    throw inputError(name, 'It is not UTF-8, or its gzip data is damaged.', 'Save it again as UTF-8.');
  } finally {
    await stream.cancel().catch((): void => undefined);
  }
}

/** Reads an upload with nothing but web standards. */
export function webUpload(name: string, bytes: Uint8Array, maxBytes: number): Source {
  const reader = READERS[requireFormat(name)];
  if (!reader) throw inputError(name, 'This server does not read CSV or TSV.', 'Upload JSON, JSON Lines or XML.');
  return {
    name,
    read: (reading: Reading): AsyncIterable<Row[]> =>
      reader(unixLineEnds(decode(name, bytes, maxBytes)), name, reading),
  };
}
