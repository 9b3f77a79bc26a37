import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { findProgram } from '../chromium.js';

/** The little that the flows need of a browser. */
export interface Driver {
  version: string;
  goto(url: string): Promise<unknown>;
  /** Evaluates an expression in the page, and awaits it. */
  evaluate(expression: string): Promise<unknown>;
  /** Presses real keys, with `\n` for Enter. */
  type(text: string): Promise<unknown>;
  close(): Promise<unknown>;
}

/** Resolves to a driver, or to what must be installed first. */
export type Launcher = () => Promise<Driver | string>;

export async function launchFirefox(): Promise<Driver | string> {
  const executablePath = process.env.FIREFOX ?? findProgram('firefox-esr', 'firefox');
  if (!executablePath) return 'Install firefox-esr, or set FIREFOX to the path of Firefox.';
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: 120_000 });
  const page = await browser.newPage();
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    type: (text) => page.keyboard.type(text),
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** WebKitGTK speaks classic WebDriver, and needs a display. */
export async function launchWebKit(): Promise<Driver | string> {
  const [driver, display] = [findProgram('WebKitWebDriver'), findProgram('xvfb-run')];
  if (!driver || !display) return 'Install webkit2gtk-driver, xvfb and xauth.';
  const port = await freePort();
  const child = spawn(display, ['--auto-servernum', driver, `--port=${port}`], { stdio: 'ignore', detached: true });
  const stop = (): boolean => process.kill(-(child.pid as number));

  async function send<T>(path: string, body?: object, method: string = body ? 'POST' : 'GET'): Promise<T> {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKitWebDriver: ${value.error} ${value.message}`);
    return value;
  }

  try {
    for (let tries = 0; tries < 150 && !(await send('/status').catch(() => false)); tries++) await delay(200);
    const { sessionId, capabilities } = await send<{ sessionId: string; capabilities: { browserVersion: string } }>(
      '/session',
      { capabilities: { alwaysMatch: { timeouts: { script: 120_000 } } } },
    );
    const session = `/session/${sessionId}`;
    const press = (character: string): object[] =>
      ['keyDown', 'keyUp'].map((type) => ({ type, value: character === '\n' ? '\uE007' : character }));
    return {
      version: `WebKitGTK ${capabilities.browserVersion}`,
      goto: (url) => send(`${session}/url`, { url }),
      evaluate: (expression) => send(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
      type: (text) =>
        send(`${session}/actions`, { actions: [{ type: 'key', id: 'keys', actions: [...text].flatMap(press) }] }),
      close: () => send(session, undefined, 'DELETE').finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
