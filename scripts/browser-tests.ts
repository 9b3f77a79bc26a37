// Finds or installs a Chromium, then runs Playwright with this script's arguments.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from '@playwright/test';
import { findProgram, installedChromium } from './chromium.js';

const PLAYWRIGHT = createRequire(import.meta.url).resolve('@playwright/test/cli');

function run(command: string, ...args: string[]): boolean {
  return spawnSync(command, args, { stdio: 'inherit' }).status === 0;
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** A download can be there and still lack the system's libraries, so only a launch tells. */
async function ownChromiumStarts(): Promise<boolean> {
  try {
    await (await chromium.launch({ channel: 'chromium' })).close();
    return true;
  } catch {
    return false;
  }
}

async function installChromium(): Promise<boolean> {
  console.log("No Chromium found. Trying Playwright's download.");
  if (run(process.execPath, PLAYWRIGHT, 'install', '--no-shell', 'chromium') && (await ownChromiumStarts())) {
    return true;
  }
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) return false;
  console.log("Trying Debian's package.");
  process.env.DEBIAN_FRONTEND = 'noninteractive';
  return run('apt-get', 'update') && run('apt-get', 'install', '--yes', 'chromium') && Boolean(installedChromium());
}

const installed = installedChromium();
if (installed && !existsSync(installed)) {
  fail(`CHROMIUM is set to ${installed}, which does not exist. Set it to the browser's full path, or unset it.`);
}
if (!installed && !(await ownChromiumStarts()) && !(await installChromium())) {
  fail(
    'The browser tests need Chromium, and none could be installed. Run `sudo apt-get install chromium` or ' +
      '`npx playwright install --with-deps chromium`, or set CHROMIUM to the path of Chrome or Chromium.',
  );
}
process.exitCode = run(process.execPath, PLAYWRIGHT, 'test', ...process.argv.slice(2)) ? 0 : 1;
