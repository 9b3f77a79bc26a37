// On a first visit the page fetches the block that every query needs, while the worker's script is on its way.
import { readFileSync } from 'node:fs';
import { expect, htmlPage, type Reply, type Site, test } from '../support/index.js';
import { library } from './library.js';
import { allStored, FAILED_REQUEST, titles, visit, WORKER } from './tab.js';

const ZEPPELIN = ['zeppelin, first edition'];

const FAULTS: Record<string, (reply: Reply) => unknown> = {
  'is cut off': (reply) => Object.assign(reply, { body: reply.body.slice(0, -12) }),
  'is a SPA fallback': (reply) => Object.assign(reply, { body: htmlPage('App', '') }),
  'gets a 503': (reply) => Object.assign(reply, { status: 503 }),
  'loses its connection': (reply) => Object.assign(reply, { dropAfter: 10 }),
  hangs: () => new Promise(() => {}),
};

function earlyBlock(site: Site): RegExp {
  const { early } = JSON.parse(readFileSync(site.path('thumbindex/manifest.json'), 'utf8'));
  expect(early).toMatch(/^blocks\//);
  return new RegExp(early);
}

// The page fetches early only if IndexedDB has answered before the manifest arrives, which on loopback is a race.
test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    const { fetch } = globalThis;
    globalThis.fetch = (...args) => fetch(...args).finally(() => indexedDB.databases());
  }),
);

test('the early block is fetched before the worker arrives, and never again', async ({ page, builtSite, serve }) => {
  const site = await builtSite(library());
  const early = earlyBlock(site);
  const host = await serve(site);
  const release = host.hold(WORKER);
  const visited = visit(page, host);
  await expect.poll(() => host.requested(early)).toHaveLength(1);
  release();
  expect(await titles(await visited, 'zeppelin')).toEqual(ZEPPELIN);
  await expect.poll(() => allStored(page, host)).toBe(true);

  expect(await titles(await visit(page, host), 'zeppelin')).toEqual(ZEPPELIN);
  expect(host.requested(early)).toHaveLength(1);
});

for (const [fault, act] of Object.entries(FAULTS)) {
  test(`if the early block ${fault}, the worker fetches its own`, async ({ page, builtSite, serve, allowConsole }) => {
    allowConsole(FAILED_REQUEST);
    const site = await builtSite(library());
    const early = earlyBlock(site);
    const host = await serve(site);
    host.misbehave(early, act, 1);
    expect(await titles(await visit(page, host), 'zeppelin')).toEqual(ZEPPELIN);
    await expect.poll(() => allStored(page, host)).toBe(true);

    // Had the bad bytes been stored, this visit would ask a third time.
    expect(await titles(await visit(page, host), 'zeppelin')).toEqual(ZEPPELIN);
    expect(host.requested(early)).toHaveLength(2);
  });
}
