import { coldAnswer } from './first-answer.js';
import type { Stage } from './visit.js';

const WIDTH = 50;

/** Prints a line for each request of a cold query, timed at the host from the first. */
export async function printWaterfall(stage: Stage, query: string): Promise<void> {
  const { ms, transfers } = await coldAnswer(stage, query);
  const origin = transfers[0].startMs;
  const column = (time: number): number => Math.min(WIDTH, Math.round((time / ms) * WIDTH));
  const lines = transfers.map(({ path, bytes, startMs, endMs = origin + ms }) => {
    const [from, to] = [startMs - origin, endMs - origin];
    const bar = ' '.repeat(column(from)).padEnd(Math.max(column(to), column(from) + 1), '█');
    const figures = `${from.toFixed(0).padStart(5)} to ${to.toFixed(0).padStart(5)} ms ${(bytes / 1000).toFixed(1).padStart(7)} KB`;
    return `${bar.padEnd(WIDTH + 1)} ${figures}  ${path}`;
  });
  console.log([...lines, `"${query}" was answered after ${ms.toFixed(0)} ms.`].join('\n'));
}
