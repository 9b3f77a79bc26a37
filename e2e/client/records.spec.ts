import type { Page } from '@playwright/test';
import { expect, type Files, type Site, test } from '../support/index.js';
import { catalogue } from './library.js';
import { databaseOf, patchWorker, titles, visit } from './tab.js';

async function shop(newSite: (files: Files) => Site, ...extra: object[]): Promise<Site> {
  const site = newSite(catalogue(...extra));
  await site.cli('build', 'records.json', '--out', 'thumbindex');
  return site;
}

const ids = (page: Page) => page.evaluate(async () => (await client.ids({ all: true })).sort());

test('added, replaced and removed records survive a reload and a redeploy', async ({ page, newSite, serve }) => {
  const [first, second] = await Promise.all([
    shop(newSite),
    shop(newSite, { id: 'cup', title: 'Copper cup', text: 'Holds tea.' }),
  ]);
  const host = await serve(first);
  await visit(page, host);
  // Writes that are not awaited still take effect in order.
  await page.evaluate(() =>
    Promise.all([
      client.add([
        { id: 'tray', title: 'Wooden tray' },
        { id: 'spoon', title: 'Copper spoon' },
      ]),
      client.update({ id: 'tray', title: 'Copper tray' }),
      client.update({ id: 'kettle', title: 'Steel kettle' }),
      client.remove(['teapot', 'spoon']),
    ]),
  );
  const check = async (...copper: string[]) => {
    await expect.poll(async () => ((await titles(page, 'copper')) as string[]).sort()).toEqual(copper);
    expect(await titles(page, 'kettle')).toEqual(['Steel kettle']);
    expect(await titles(page, 'teapot')).toEqual([]);
  };
  await check('Copper tray');
  await visit(page, host);
  await check('Copper tray');
  host.dir = second.dir;
  await visit(page, host);
  await check('Copper cup', 'Copper tray');
  await page.evaluate(() => client.add({ id: 'teapot', title: 'Clay teapot' }));
  expect(await titles(page, 'teapot')).toEqual(['Clay teapot']);
});

test('a batch with one bad record fails whole, and names it', async ({ page, newSite, serve }) => {
  await visit(page, await serve(await shop(newSite)));
  const good = { id: 'tray', title: 'Tray' };
  const failures = await page.evaluate(
    (good) =>
      Promise.all(
        [
          client.add([good, { id: 'kettle' }]),
          client.add([good, good]),
          client.add([good, { title: 'No id' }]),
          client.add({ ...good, render() {} }),
          client.update([{ id: 'kettle', title: 'Changed' }, good]),
          client.remove(['kettle', 'tray']),
          client.remove(good as never),
        ].map(outcome),
      ),
    good,
  );
  expect(failures).toMatchObject([
    { code: 'DUPLICATE_ID', value: 'kettle' },
    { code: 'DUPLICATE_ID', value: 'tray' },
    { code: 'INVALID_RECORD' },
    { code: 'INVALID_RECORD' },
    { code: 'UNKNOWN_ID', value: 'tray' },
    { code: 'UNKNOWN_ID', value: 'tray' },
    { code: 'INVALID_RECORD' },
  ]);
  expect(await ids(page)).toEqual(['kettle', 'teapot']);
  expect(await titles(page, 'kettle')).toEqual(['Copper kettle']);
});

test('a batch fails whole when IndexedDB refuses a record that could be sent to the worker', async ({
  page,
  newSite,
  serve,
}) => {
  const host = await serve(await shop(newSite));
  patchWorker(
    host,
    `const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value.id === 'spoon') throw new DOMException('Not storable', 'DataCloneError');
      return put.call(this, value, key);
    }`,
  );
  await visit(page, host);
  const failure = await page.evaluate(() => outcome(client.add([{ id: 'tray' }, { id: 'spoon' }])));
  expect(failure).toMatchObject({ code: 'STORAGE', value: 'DataCloneError' });
  expect(await ids(await visit(page, host))).toEqual(['kettle', 'teapot']);
});

test("two tabs that write at once lose nothing, and see each other's records", async ({
  page,
  context,
  newSite,
  serve,
}) => {
  const host = await serve(await shop(newSite));
  const tabs = [await visit(page, host), await visit(await context.newPage(), host)];
  const contested = await Promise.all(
    tabs.map((tab, number) =>
      tab.evaluate(async (number) => {
        for (let count = 0; count < 15; count++) await client.add({ id: `${number}-${count}`, title: 'Note' });
        return client.add({ id: 'contested', title: `Tab ${number}` }).then(
          () => 'won',
          (error) => error.code,
        );
      }, number),
    ),
  );
  expect([...contested].sort()).toEqual(['DUPLICATE_ID', 'won']);
  for (const tab of tabs) {
    await expect.poll(() => ids(tab)).toHaveLength(33);
    expect(await titles(tab, 'tab')).toEqual([`Tab ${contested.indexOf('won')}`]);
  }
});

test('closing the tab in mid-write loses no acknowledged batch, and keeps no half of one', async ({
  page,
  context,
  newSite,
  serve,
}) => {
  const host = await serve(await shop(newSite));
  let acknowledged = 0;
  await page.exposeFunction('acknowledge', (batches: number) => {
    acknowledged = batches;
  });
  await visit(page, host);
  await page.evaluate(() => {
    for (let batch = 0; batch < 500; batch++) {
      const records = Array.from({ length: 10 }, (_, at) => ({ id: `${batch}-${at}`, title: 'Note' }));
      client.add(records).then(() => Reflect.get(globalThis, 'acknowledge')(batch + 1));
    }
  });
  await expect.poll(() => acknowledged, { intervals: [10] }).toBeGreaterThan(3);
  await page.close();

  const next = await visit(await context.newPage(), host);
  const notes = await next.evaluate(() => client.ids('note'));
  expect(notes.length % 10).toBe(0);
  expect(notes).toEqual(expect.arrayContaining(Array.from({ length: acknowledged }, (_, batch) => `${batch}-9`)));
  await next.evaluate(() => client.add({ id: 'after', title: 'After' }));
  expect(await titles(next, 'after')).toEqual(['After']);
});

test('close() lets a write finish', async ({ page, newSite, serve }) => {
  const host = await serve(await shop(newSite));
  await visit(page, host);
  await page.evaluate(() => Promise.all([client.remove('kettle'), client.close()]));
  expect(await ids(await visit(page, host))).toEqual(['teapot']);
});

test("records go when the site's storage is cleared, and new ones can be written", async ({ page, newSite, serve }) => {
  const host = await serve(await shop(newSite));
  await visit(page, host);
  await page.evaluate(() => client.add({ id: 'old', title: 'Old' }));
  expect(await ids(page)).toContain('old');
  await page.evaluate(
    (name) => new Promise((resolve) => indexedDB.deleteDatabase(name).addEventListener('success', () => resolve(0))),
    databaseOf(host),
  );
  await page.evaluate(() => client.add({ id: 'new', title: 'New' }));
  expect(await ids(page)).toEqual(['kettle', 'new', 'teapot']);
});
