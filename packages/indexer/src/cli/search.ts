import {
  type Excerpt,
  type Filter,
  type Hit,
  type SearchOptions,
  type SearchResult,
  ThumbindexError,
} from '@thumbindex/core';
import { messageOf } from '../failure.js';
import { findIndex, openIndex } from '../folder/open.js';
import { formatCount, formatNumber, printable } from '../terminal.js';
import { print, printJson, styled, table } from './print.js';

export interface SearchFlags
  extends Pick<SearchOptions, 'limit' | 'offset' | 'match' | 'syntax' | 'language' | 'facets' | 'explain'> {
  filter?: string;
  sort?: string[];
  json?: boolean;
}

const FACET_VALUES_SHOWN = 10;

export async function runSearch(folder: string, query: string, flags: SearchFlags): Promise<void> {
  const { json, filter, sort, ...rest } = flags;
  const options: SearchOptions = { ...rest };
  if (filter !== undefined) options.filter = parseFilter(filter);
  if (sort) options.sort = parseSort(sort);
  const result = await (await openIndex(findIndex(folder))).search(query, options);
  if (json) printJson(result);
  else print(describeResult(result, query, flags.offset ?? 0).join('\n'));
}

function parseFilter(text: string): Filter {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const problem = `--filter is not JSON (${messageOf(cause)}).`;
    throw new ThumbindexError('INVALID_OPTION', problem, `Write it as in --filter '{"tags":"news"}'.`, text, { cause });
  }
}

function parseSort(keys: string[]): SearchOptions['sort'] {
  return Object.fromEntries(
    keys.map((key) => [key.replace(/:(asc|desc)$/, ''), key.endsWith(':desc') ? 'desc' : 'asc'] as const),
  );
}

function describeResult({ hits, total, corrected, facets }: SearchResult, query: string, offset: number): string[] {
  const subject = query.trim() && ` for "${corrected ?? query}"`;
  if (!total) return [printable(`No results${subject}.`)];
  const shown = hits.length && hits.length < total ? `, showing ${offset + 1} to ${offset + hits.length}` : '';
  const correction = corrected ? ` (corrected from "${query}")` : '';
  const counts = Object.entries(facets).map(([name, values]) => {
    const commonest = values
      .slice(0, FACET_VALUES_SHOWN)
      .map(({ value, count }) => `${value} (${formatNumber(count)})`);
    return printable(`${name}: ${commonest.join(', ')}${values.length > commonest.length ? ', …' : ''}`);
  });
  return [
    printable(`${formatCount(total, 'result')}${subject}${correction}${shown}`),
    ...counts,
    ...hits.flatMap((hit, at) => ['', ...describeHit(hit, offset + at + 1)]),
  ];
}

function describeHit(hit: Hit, rank: number): string[] {
  const heading = [styled('bold', hit.title || String(hit.id)), ...hit.trail.map(marked)].join(' › ');
  const details = [hit.url ? styled('cyan', hit.url) : '', marked(hit.excerpt), ...explain(hit)].filter(Boolean);
  const number = `${rank}. `;
  return [number + heading, ...details.map((line) => ' '.repeat(number.length) + line)];
}

function marked({ text, marks }: Excerpt): string {
  let line = '';
  let at = 0;
  for (const [start, end] of marks) {
    line += printable(text.slice(at, start)) + styled('yellow', text.slice(start, end));
    at = end;
  }
  return line + printable(text.slice(at));
}

function explain({ explanation, score }: Hit): string[] {
  if (!explanation) return [];
  const parts = explanation.map((part) => [
    part.score.toFixed(4),
    part.kind,
    part.field ? `${part.label} in ${part.field}` : part.label,
  ]);
  return table([...parts, [score.toFixed(4), 'total', '']], [0]).map((line) => styled('dim', `  ${line}`));
}
