import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import path from 'node:path';
import { cacheFolder } from './cache.js';

export type Suite = 'sites' | 'scale' | 'live';
/** Figures by column. What an engine cannot do is absent. */
export type Row = Record<string, number>;
export type Table = Record<string, Row>;

/** The rows of one run, which alone compare with each other. */
export interface Result {
  rows: Table;
  command: string;
  machine: string;
  date: string;
}

function resultsFile(suite: Suite): string {
  return path.join(cacheFolder('results'), `${suite}.json`);
}

/** The latest result under each title, such as a site's name. */
export function savedResults(suite: Suite): Record<string, Result> {
  const file = resultsFile(suite);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

/** Prints a table, and saves it in place of the last one of that title. */
export function report(suite: Suite, title: string, rows: Table, browserVersion?: string): void {
  const machine = [
    `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`,
    `${Math.round(totalmem() / 2 ** 30)} GB`,
    `Node ${process.versions.node}`,
    ...(browserVersion ? [`Chromium ${browserVersion}`] : []),
  ].join(', ');
  // The command is printed for publication, where a local path has no place.
  const args = process.argv
    .slice(2)
    .map((arg, at, all) =>
      all[at - 1] === '--cranfield' ? '<folder>' : arg.replace(/^(--cranfield=).*/s, '$1<folder>'),
    );
  const command = `npm run bench -- ${args.join(' ')}`;
  const result: Result = { rows, command, machine, date: new Date().toISOString() };
  writeFileSync(resultsFile(suite), JSON.stringify({ ...savedResults(suite), [title]: result }, null, 2));
  console.log(`\n${title} (saved in ${resultsFile(suite)})`);
  console.table(transposed(rows));
}

/** There are many measures and few engines, so measures read best downwards. */
export function transposed(table: Table): Table {
  const turned: Table = {};
  for (const [name, row] of Object.entries(table)) {
    for (const [column, figure] of Object.entries(row)) turned[column] = { ...turned[column], [name]: figure };
  }
  return turned;
}

/** Reports a failure and lets the run go on, to end with a non-zero status. */
export async function attempt(what: string, work: () => Promise<void>): Promise<void> {
  console.error(`${what}…`);
  try {
    await work();
  } catch (error) {
    console.error(`${what} failed: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
