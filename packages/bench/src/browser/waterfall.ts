import type { FirstAnswer } from './first-answer.js';

const WIDTH = 50;

/** One line for each request, timed at the host from the first. */
export function waterfall({ ms, transfers }: FirstAnswer): string {
  const origin = transfers[0].startMs;
  const column = (time: number): number => Math.min(WIDTH, Math.round((time / ms) * WIDTH));
  const lines = transfers.map(({ path, bytes, startMs, endMs = origin + ms }) => {
    const [from, to] = [startMs - origin, endMs - origin];
    const bar = ' '.repeat(column(from)).padEnd(Math.max(column(to), column(from) + 1), '█');
    const figures = `${from.toFixed(0).padStart(5)} to ${to.toFixed(0).padStart(5)} ms ${(bytes / 1000).toFixed(1).padStart(7)} KB`;
    return `${bar.padEnd(WIDTH + 1)} ${figures}  ${path}`;
  });
  return [...lines, `Answered after ${ms.toFixed(0)} ms.`].join('\n');
}
