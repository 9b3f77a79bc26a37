import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { quantile, round } from '../statistics.js';
import { bytesOf, type Host, type Transfer } from './host.js';
import { arrive, type Stage, type Tab, visit, withBrowser } from './visit.js';

/** How many hits a visitor is shown. */
export const FIRST_SCREEN = 5;
/** How long a visitor looks at the first results, while the worker stores their blocks. */
const READING_MS = 1000;

export interface FirstAnswer {
  ms: number;
  transfers: Transfer[];
}

export interface Cost {
  ms: number;
  kilobytes: number;
}

/** From importing the engine to a screen of hits, on the slow link. */
async function firstAnswer(page: Page, host: Host, query: string): Promise<FirstAnswer> {
  host.slow = true;
  const ms = await page.evaluate(
    async ([text, limit]): Promise<number> => {
      const tab = globalThis as unknown as Tab;
      const started = performance.now();
      await tab.start();
      await tab.ask(text, limit);
      return performance.now() - started;
    },
    [query, FIRST_SCREEN] as const,
  );
  host.slow = false;
  return { ms, transfers: [...host.transfers] };
}

function medianCost(answers: FirstAnswer[]): Cost {
  const median = (figure: (answer: FirstAnswer) => number): number => quantile(answers.map(figure), 0.5);
  return { ms: round(median(({ ms }) => ms)), kilobytes: median(({ transfers }) => bytesOf(transfers)) / 1000 };
}

export function coldAnswer(stage: Stage, query: string): Promise<FirstAnswer> {
  return visit(stage, (page) => firstAnswer(page, stage.host, query));
}

/** The median over one first visit for each query. */
export async function coldCost(stage: Stage, queries: string[]): Promise<Cost> {
  const answers: FirstAnswer[] = [];
  for (const query of queries) {
    answers.push(await coldAnswer(stage, query));
    // An engine that downloads everything costs the same for every query.
    if (answers[0].ms > 5000 && stage.host.fileCount < 5) break;
  }
  return medianCost(answers);
}

/** The same for a visitor who repeats a query on a later page: scripts are in the HTTP cache, blocks in IndexedDB. */
export function returningCost(host: Host, queries: string[]): Promise<Cost> {
  return withBrowser(async (browser) => {
    const answers: FirstAnswer[] = [];
    for (const query of queries) {
      await visit({ browser, host }, async (page) => {
        await firstAnswer(page, host, query);
        await sleep(READING_MS);
        await arrive(page, host);
        answers.push(await firstAnswer(page, host, query));
      });
    }
    return medianCost(answers);
  }, true);
}
