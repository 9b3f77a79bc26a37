import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Judged } from './judgments.js';

function escaped(text: string): string {
  return text.replace(/&/g, '&amp;').replace(/</g, '&lt;');
}

/** Writes a page for each document of a collection in BEIR's layout: corpus.jsonl, queries.jsonl and qrels.tsv. */
export function layOutCollection(source: string, folder: string): Judged[] {
  const lines = (file: string): string[] => readFileSync(path.join(source, file), 'utf8').trim().split('\n');
  const objects = (file: string): { _id: string; title?: string; text: string }[] =>
    lines(file).map((line) => JSON.parse(line));

  for (const { _id, title = '', text } of objects('corpus.jsonl')) {
    const head = `<!doctype html><html lang="en"><meta charset="utf-8"><title>${escaped(title)}</title>`;
    const body = `<body><main><h1>${escaped(title)}</h1><p>${escaped(text)}</p></main>`;
    writeFileSync(path.join(folder, `${_id}.html`), head + body);
  }
  const grades: Record<string, Judged['grades']> = {};
  for (const line of lines('qrels.tsv').slice(1)) {
    const [query, page, grade] = line.split('\t');
    if (Number(grade) > 0) grades[query] = { ...grades[query], [`${page}.html`]: Number(grade) };
  }
  return objects('queries.jsonl')
    .filter(({ _id }) => grades[_id])
    .map(({ _id, text }) => ({ query: text, grades: grades[_id] }));
}
