// Runs the main and offline flows in Firefox and WebKit, or in those named: `npm run test:browsers -- firefox`.
import { library } from '../../e2e/client/library.js';
import { Host } from '../../e2e/support/host.js';
import { htmlPage, SEARCH_BOX, Site } from '../../e2e/support/site.js';
import { type Launcher, launchFirefox, launchWebKit } from './drivers.js';
import { FLOWS } from './flows.js';

const LAUNCHERS: Record<string, Launcher> = { firefox: launchFirefox, webkit: launchWebKit };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(LAUNCHERS);
const first = new Site().write({ ...library(), 'search.html': htmlPage('Search', '', { header: SEARCH_BOX }) });
const second = new Site().write(library('second'));
const count = { passed: 0, failed: 0 };

async function runFlows(name: string): Promise<void> {
  const browser = (await LAUNCHERS[name]?.()) ?? `The browsers are ${Object.keys(LAUNCHERS).join(' and ')}.`;
  if (typeof browser === 'string') {
    console.error(`Cannot run ${name}. ${browser}`);
    count.failed++;
    return;
  }
  console.log(browser.version);
  for (const [title, flow] of Object.entries(FLOWS)) {
    const host = await Host.start(first.dir);
    try {
      await flow(browser, host, second.dir);
      console.log(`  ✓ ${title}`);
      count.passed++;
    } catch (error) {
      console.error(`  ✗ ${title}\n`, error);
      count.failed++;
    }
    host.close();
  }
  await browser.close();
}

try {
  await Promise.all([first.build(), second.build()]);
  for (const name of names) await runFlows(name);
} finally {
  first.delete();
  second.delete();
}
console.log(`${count.passed} passed, ${count.failed} failed`);
process.exitCode = count.failed ? 1 : 0;
