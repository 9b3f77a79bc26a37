import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Host } from '../../e2e/support/host.js';
import type { Driver } from './drivers.js';

const BLOCKS = /\/blocks\//;
const INDEX_DATA = /\/blocks\/|\/manifest\.json/;
const BOX = "document.querySelector('search-box').shadowRoot";

/** `host` is new, so its origin has nothing stored. `secondEdition` is the folder of a later deploy. */
export type Flow = (browser: Driver, host: Host, secondEdition: string) => Promise<void>;

async function eventually(browser: Driver, expression: string, expected: unknown): Promise<void> {
  let actual: unknown;
  for (let tries = 0; tries < 300; tries++) {
    actual = await browser.evaluate(expression).catch(String);
    if (isDeepStrictEqual(actual, expected)) return;
    await delay(100);
  }
  assert.deepEqual(actual, expected, `${expression} is ${JSON.stringify(actual)}`);
}

async function connect(browser: Driver, host: Host): Promise<void> {
  await browser.goto(host.url);
  await browser.evaluate(
    "import('/thumbindex/client.js').then(async ({ connect }) => { window.client = await connect() })",
  );
}

function titles(query: string): string {
  return `client.search(${JSON.stringify(query)}).then(({ hits }) => hits.map((hit) => hit.title), (error) => error.code)`;
}

async function typeAndOpen(browser: Driver, host: Host): Promise<void> {
  await browser.goto(`${host.url}search.html`);
  await eventually(browser, `Boolean(${BOX}.querySelector('[role=combobox]'))`, true);
  await browser.evaluate(`${BOX}.querySelector('[role=combobox]').focus()`);
  await browser.type('zeppelin');
  await eventually(
    browser,
    `[...${BOX}.querySelectorAll('[role=option] mark')].some((mark) => mark.textContent === 'zeppelin')`,
    true,
  );
  await browser.type('\n');
  await eventually(browser, 'location.pathname', '/zeppelin.html');
}

async function reuseBlocks(browser: Driver, host: Host): Promise<void> {
  await connect(browser, host);
  assert.deepEqual(await browser.evaluate(titles('zeppelin')), ['zeppelin, first edition']);
  await eventually(browser, 'client.status().then(({ stored }) => stored > 2)', true);
  host.requests.length = 0;
  await connect(browser, host);
  assert.deepEqual(await browser.evaluate(titles('zeppelin')), ['zeppelin, first edition']);
  assert.deepEqual(host.requested(BLOCKS), []);
  assert.deepEqual(host.requested(/main-thread/), []);
}

async function workOffline(browser: Driver, host: Host): Promise<void> {
  await connect(browser, host);
  await browser.evaluate('client.download()');
  host.down = true;
  assert.deepEqual(await browser.evaluate(titles('marmalde')), ['marmalade, first edition']);
  assert.equal(await browser.evaluate("client.suggest('aardv').then(([first]) => first.text)"), 'aardvark');
  assert.equal(
    await browser.evaluate("client.search('', { filter: { shelf: 'north' } }).then(({ total }) => total)"),
    30,
  );
  await browser.evaluate("client.add({ id: 'note', title: 'Written offline' })");
  assert.equal(await browser.evaluate("client.add({ id: 'note' }).catch((error) => error.code)"), 'DUPLICATE_ID');

  host.down = false;
  host.misbehave(INDEX_DATA, (reply) => Object.assign(reply, { dropAfter: 0 }));
  await connect(browser, host);
  assert.deepEqual(await browser.evaluate(titles('zeppelin')), ['zeppelin, first edition']);
  assert.deepEqual(await browser.evaluate(titles('written')), ['Written offline']);
}

async function followRedeploy(browser: Driver, host: Host, secondEdition: string): Promise<void> {
  await connect(browser, host);
  await browser.evaluate('client.download()');
  host.dir = secondEdition;
  await connect(browser, host);
  await eventually(browser, titles('zeppelin'), ['zeppelin, second edition']);
}

async function recoverCode(browser: Driver, host: Host): Promise<void> {
  await connect(browser, host);
  host.down = true;
  assert.equal(await browser.evaluate('client.download().catch((error) => error.code)'), 'OFFLINE');
  host.down = false;
  assert.equal(await browser.evaluate('client.download().then(() => "done", String)'), 'done');
}

async function fallBack(browser: Driver, host: Host): Promise<void> {
  host.misbehave(/\/worker\.js/, (reply) => Object.assign(reply.headers, { 'content-type': 'text/plain' }));
  await connect(browser, host);
  assert.deepEqual(await browser.evaluate(titles('zepelin')), ['zeppelin, first edition']);
}

export const FLOWS: Record<string, Flow> = {
  'types in the box and opens a result': typeAndOpen,
  'fetches no block again after a reload': reuseBlocks,
  'searches and writes offline': workOffline,
  'brings an offline copy to a new deploy': followRedeploy,
  'loads code that once failed to load': recoverCode,
  'falls back to the main thread': fallBack,
};
