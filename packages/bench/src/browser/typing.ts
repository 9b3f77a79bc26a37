import type { Page } from '@playwright/test';
import type { Row } from '../results.js';
import { quantile, round } from '../statistics.js';
import { FIRST_SCREEN } from './first-answer.js';
import { bytesOf } from './host.js';
import { type Stage, type Tab, visit } from './visit.js';

export const TYPED_QUERIES = 20;

/** Asks for every prefix of every query, with no debounce, and gives the milliseconds of each. */
function type(page: Page, queries: string[]): Promise<number[]> {
  return page.evaluate(
    async ([texts, limit]): Promise<number[]> => {
      const times: number[] = [];
      for (const text of texts) {
        for (let length = 1; length <= text.length; length++) {
          const started = performance.now();
          await (globalThis as unknown as Tab).ask(text.slice(0, length), limit);
          times.push(performance.now() - started);
        }
      }
      return times;
    },
    [queries, FIRST_SCREEN] as const,
  );
}

/** The bytes after three queries, the keystrokes of a second pass over all, and then the memory of page and workers. */
export function measureTyping(stage: Stage, queries: string[]): Promise<Row> {
  return visit(stage, async (page) => {
    await page.evaluate('start()');
    await type(page, queries.slice(0, 3));
    const typedKB = round(bytesOf(stage.host.transfers) / 1000);
    await type(page, queries);
    const times = await type(page, queries);
    const memory = await page.evaluate<{ bytes: number }>('performance.measureUserAgentSpecificMemory()');
    return {
      typedKB,
      keyP50: round(quantile(times, 0.5), 2),
      keyP99: round(quantile(times, 0.99), 2),
      memoryMB: round(memory.bytes / 1e6, 1),
    };
  });
}
