import { type Result, transposed } from '../results.js';
import { engineName, figure } from './labels.js';

/** A heading, a table with one line for each measure, and how the figures were made. */
export function markdownTable(title: string, { rows, command, machine, date }: Result): string {
  const names = Object.keys(rows);
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const measures = Object.entries(transposed(rows)).map(([measure, values]) =>
    line([`\`${measure}\``, ...names.map((name) => (name in values ? figure(values[name]) : '–'))]),
  );
  const table = [line(['', ...names.map(engineName)]), line(['---', ...names.map(() => '--:')]), ...measures];
  return `### ${title}\n\n${table.join('\n')}\n\n\`${command}\` on ${machine}, ${date.slice(0, 10)}.\n`;
}
