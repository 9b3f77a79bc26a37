import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { savedResults, type Table } from '../results.js';
import { markdownTable } from './markdown.js';
import { drawChart } from './svg.js';

export const CHART_FILE = fileURLToPath(new URL('../../../../docs/images/benchmark.svg', import.meta.url));

export interface ChartOptions {
  engines: string[];
  out: string;
}

/** Draws the named sites, and prints the tables of all saved results. */
export function runChart(names: string[], { engines, out }: ChartOptions): void {
  const saved = savedResults('sites');
  const sites: Record<string, Table> = {};
  for (const name of names) {
    const rows = Object.entries(saved[name]?.rows ?? {}).filter(([engine]) => engines.includes(engine));
    if (!rows.length) throw new Error(`No results for ${name} are saved. Run "npm run bench -- sites ${name}" first.`);
    sites[name] = Object.fromEntries(rows);
  }
  writeFileSync(out, drawChart(sites));
  console.error(`Drew ${out}.`);
  for (const suite of ['sites', 'scale', 'live'] as const) {
    for (const [title, result] of Object.entries(savedResults(suite))) console.log(markdownTable(title, result));
  }
}
