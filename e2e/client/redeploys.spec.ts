import { readdirSync } from 'node:fs';
import { expect, htmlPage, type Site, test } from '../support/index.js';
import { library } from './library.js';
import {
  allStored,
  BLOCKS,
  blockNames,
  FAILED_REQUEST,
  MANIFEST,
  patchWorker,
  storedBlocks,
  titles,
  visit,
} from './tab.js';

const FIRST = ['zeppelin, first edition'];
const SECOND = ['zeppelin, second edition'];

const blocksOf = (site: Site) => blockNames(readdirSync(site.path('thumbindex/blocks')));

test.beforeEach(({ allowConsole }) => allowConsole(FAILED_REQUEST));

for (const spa of [false, true]) {
  test(`an open tab moves to the new build when old blocks give ${spa ? 'HTML' : '404'}`, async ({
    page,
    builtSite,
    serve,
  }) => {
    const second = await builtSite(library('second'));
    const host = await serve(await builtSite(library()));
    host.misbehave(BLOCKS, (reply) =>
      Object.assign(reply, spa && reply.status === 404 && { status: 200, body: htmlPage('App', '') }),
    );
    expect(await titles(await visit(page, host), 'zeppelin')).toEqual(FIRST);
    await expect.poll(() => allStored(page, host)).toBe(true);
    host.dir = second.dir;
    // One word's blocks are at hand from the first build, and the other's are gone.
    expect(((await titles(page, 'zeppelin aardvark', { match: 'any' })) as string[]).sort()).toEqual([
      'aardvark, second edition',
      ...SECOND,
    ]);
    await expect
      .poll(async () => (await storedBlocks(page, host)).filter((name) => !blocksOf(second).includes(name)))
      .toEqual([]);
  });
}

test('a tab that stays open looks for a new build now and then', async ({ page, builtSite, serve }) => {
  const host = await serve(await builtSite(library()));
  patchWorker(host, 'const now = Date.now; globalThis.skipped = 0; Date.now = () => now() + skipped');
  await titles(await visit(page, host), 'zeppelin');
  host.dir = (await builtSite(library('second'))).dir;
  const asked = host.requested(MANIFEST).length;
  expect(await titles(page, 'zeppelin')).toEqual(FIRST);
  expect(host.requested(MANIFEST)).toHaveLength(asked);
  await page.workers()[0].evaluate('skipped = 600_000');
  await expect.poll(() => titles(page, 'zeppelin')).toEqual(SECOND);
});

test('a copy answers until the new one is whole; then every tab moves on, and the old blocks go', async ({
  page,
  context,
  builtSite,
  serve,
}) => {
  const second = await builtSite(library('second'));
  const host = await serve(await builtSite(library()));
  await visit(page, host);
  await page.evaluate(() => client.download());

  host.dir = second.dir;
  host.requests.length = 0;
  const release = host.hold(BLOCKS, 10);
  const later = await visit(await context.newPage(), host);
  await expect.poll(() => host.requested(BLOCKS).length).toBeGreaterThan(10);
  for (const tab of [page, later]) expect(await titles(tab, 'zeppelin')).toEqual(FIRST);
  expect(await later.evaluate(() => client.status())).toMatchObject({ complete: false });

  release();
  for (const tab of [page, later]) await expect.poll(() => titles(tab, 'zeppelin')).toEqual(SECOND);
  await expect.poll(() => storedBlocks(page, host)).toEqual(blocksOf(second));
  host.down = true;
  expect(await titles(page, 'marmalde')).toEqual(['marmalade, second edition']);
});

test('with Save-Data, the new build answers and the old copy stands in when offline', async ({
  page,
  builtSite,
  serve,
}) => {
  const host = await serve(await builtSite(library()));
  await page.addInitScript(() => Object.defineProperty(navigator, 'connection', { value: { saveData: true } }));
  await visit(page, host);
  await page.evaluate(() => client.download());
  host.dir = (await builtSite(library('second'))).dir;
  await visit(page, host);
  await expect.poll(() => titles(page, 'zeppelin')).toEqual(SECOND);
  host.down = true;
  expect(await titles(page, 'aardvark')).toEqual(['aardvark, first edition']);
});

test('download() resolves on the newest build, even if that is deployed meanwhile', async ({
  page,
  builtSite,
  serve,
}) => {
  const second = await builtSite(library('second'));
  const host = await serve(await builtSite(library()));
  let served = 0;
  host.misbehave(BLOCKS, () => {
    if (++served === 12) host.dir = second.dir;
  });
  await visit(page, host);
  await page.evaluate(() => client.download());
  host.down = true;
  expect(await titles(page, 'zeppelin')).toEqual(SECOND);
  await expect.poll(() => storedBlocks(page, host)).toEqual(blocksOf(second));
});

test('after a build with --previous, a copy fetches only the blocks that are new', async ({
  page,
  builtSite,
  newSite,
  serve,
}) => {
  const first = await builtSite(library());
  const edited = newSite({ ...library(), 'zeppelin.html': htmlPage('Airships', '<p>A zeppelin floats.</p>') });
  await edited.build('--previous', first.path('thumbindex'));
  const host = await serve(first);
  await visit(page, host);
  await page.evaluate(() => client.download());
  host.dir = edited.dir;
  host.requests.length = 0;
  await page.evaluate(() => client.download());
  const added = blocksOf(edited).filter((name) => !blocksOf(first).includes(name));
  expect(blockNames(host.requested(BLOCKS))).toEqual(added);
  expect(added.length).toBeLessThan(blocksOf(edited).length / 2);
  expect(await titles(page, 'zeppelin')).toEqual(['Airships']);
});
