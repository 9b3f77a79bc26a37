import type { Page } from '@playwright/test';
import axe from 'axe-core';

/** What axe objects to on the page as it is now, best practices included. */
export async function violations(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    // Preloading would fetch the style sheets again, which an offline page cannot.
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({ preload: false });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`));
  });
}
