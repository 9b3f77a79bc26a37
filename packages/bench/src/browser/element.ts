import { type Stage, visit } from './visit.js';

const CPU_SLOWDOWN = 4;
const KEY_INTERVAL_MS = 150;
const MARK = 'typing-starts';

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** In microseconds, like `dur`. */
  ts: number;
  dur?: number;
}

/** The mark tells which thread is the page's, and when typing began. */
function longestTaskMs(events: TraceEvent[]): number {
  const mark = events.find(({ name }) => name === MARK);
  const tasks = events.filter(
    ({ name, pid, tid, ts }) => name === 'RunTask' && pid === mark?.pid && tid === mark.tid && ts >= mark.ts,
  );
  if (!tasks.length) throw new Error("Chromium's trace holds no task of the page.");
  return tasks.reduce((longest, { dur = 0 }) => Math.max(longest, dur), 0) / 1000;
}

/**
 * The longest task on the main thread, in milliseconds, from a first visitor's focusing `<search-box>` to the last
 * results. It is read from a trace, since the Long Tasks API reports nothing under 50 ms.
 */
export function longestTaskWhileTyping(stage: Stage, queries: string[]): Promise<number> {
  return visit(stage, async (page) => {
    await page.evaluate(`import('/search/search-box.js').then(() => {
      const box = document.body.appendChild(document.createElement('search-box'));
      let answered;
      for (const type of ['search-results', 'search-error']) box.addEventListener(type, (event) => { answered = event; });
      globalThis.answerTo = async (query) => {
        while (answered?.detail.query !== query) await new Promise(requestAnimationFrame);
        if (answered.detail.error) throw answered.detail.error;
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      };
    })`);
    // Playwright's own scripts run in the page too, so they are loaded before the trace starts.
    const field = await page.getByRole('combobox').boundingBox();
    if (!field) throw new Error('<search-box> shows no field.');
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Emulation.setCPUThrottlingRate', { rate: CPU_SLOWDOWN });
    await stage.browser.startTracing(page, {
      categories: ['disabled-by-default-devtools.timeline', 'blink.user_timing'],
    });
    let trace: Buffer;
    try {
      await page.evaluate(`void performance.mark('${MARK}')`);
      await page.mouse.click(field.x + field.width / 2, field.y + field.height / 2);
      for (const query of queries) {
        await page.keyboard.press('ControlOrMeta+A');
        await page.keyboard.type(query, { delay: KEY_INTERVAL_MS });
        await page.evaluate(`answerTo(${JSON.stringify(query)})`);
      }
    } finally {
      trace = await stage.browser.stopTracing();
    }
    return longestTaskMs(JSON.parse(trace.toString()).traceEvents);
  });
}
