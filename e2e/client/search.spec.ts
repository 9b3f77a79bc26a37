import { readFileSync } from 'node:fs';
import { expect, htmlPage, SEARCH_BOX, test } from '../support/index.js';
import { library } from './library.js';
import { allStored, BLOCKS, FAILED_REQUEST, load, MANIFEST, titles, visit, WORKER } from './tab.js';

test('a visitor types, opens a result, and after a reload fetches no block for the same query', async ({
  page,
  builtSite,
  serve,
}) => {
  const host = await serve(
    await builtSite({
      'index.html': htmlPage('Home', '<p>Welcome.</p>', { header: SEARCH_BOX }),
      'guide/index.html': htmlPage(
        'Guide',
        '<p>Start here.</p><h2 id="keys">Rotating keys</h2><p>Change them yearly.</p>',
      ),
    }),
  );
  const type = async () => {
    await page.goto(host.url);
    await page.getByRole('combobox').pressSequentially('rotating keys');
    await expect(page.getByRole('option').filter({ hasText: 'Change them yearly' })).toBeVisible();
  };
  await type();
  await expect.poll(() => allStored(page, host)).toBe(true);
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(`${host.url}guide/#keys`);

  const fetched = host.requested(BLOCKS);
  expect(fetched).not.toEqual([]);
  await type();
  expect(host.requested(BLOCKS)).toEqual(fetched);
});

test('a first visit asks for the worker and the manifest together, then only for blocks', async ({
  page,
  builtSite,
  serve,
}) => {
  const host = await serve(await builtSite(library()));
  const release = host.hold(/worker\.js|manifest\.json/);
  const visited = visit(page, host);
  await expect.poll(() => [host.requested(WORKER).length, host.requested(MANIFEST).length]).toEqual([1, 1]);
  release();
  await visited;
  expect(await titles(page, 'zeppelin')).toEqual(['zeppelin, first edition']);
  expect(host.requested(/\.js$/)).toEqual(['/thumbindex/client.js', '/thumbindex/worker.js']);
  const { total } = await page.evaluate(() => client.status());
  expect(host.requested(BLOCKS).length).toBeLessThan(total / 2);
});

test('a lazy chunk and the chunks that it imports are asked for together', async ({ page, builtSite, serve }) => {
  const host = await serve(await builtSite(library()));
  await visit(page, host);
  const release = host.hold(/worker-/);
  const answer = titles(page, '', { filter: { shelf: 'north' } });
  await expect.poll(() => host.requested(/worker-/).length).toBeGreaterThan(1);
  release();
  expect(await answer).toHaveLength(10);
});

test('a keystroke is one message each way', async ({ page, builtSite, serve }) => {
  await page.addInitScript(() => {
    const messages: string[] = [];
    globalThis.Worker = class extends Worker {
      constructor(...args: ConstructorParameters<typeof Worker>) {
        super(...args);
        this.addEventListener('message', () => messages.push('reply'));
      }
      override postMessage(message: unknown) {
        messages.push('call');
        super.postMessage(message);
      }
    };
    Object.assign(globalThis, { messages });
  });
  // The watchdog pings a worker that is busy when a second ends.
  await page.clock.install();
  await visit(page, await serve(await builtSite(library())));
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await page.evaluate(() => client.search('zeppelin'));
  await page.evaluate('messages.length = 0');
  await page.evaluate(() => client.search('zeppelin', { signal: new AbortController().signal }));
  expect(await page.evaluate('messages')).toEqual(['call', 'reply']);
});

test('a superseded query rejects at once, and fetches no text for its hits', async ({ page, builtSite, serve }) => {
  const site = await builtSite(library());
  const reference = await serve(site);
  await visit(page, reference);
  await titles(page, 'zeppelin');

  const host = await serve(site);
  const release = host.hold(BLOCKS);
  await visit(page, host);
  const superseded = await page.evaluateHandle(() => {
    const controller = new AbortController();
    return { controller, result: outcome(client.search('zeppelin', { signal: controller.signal })) };
  });
  await expect.poll(() => host.requested(BLOCKS).length).toBeGreaterThan(1);
  expect(
    await superseded.evaluate(({ controller, result }) => Promise.resolve(controller.abort()).then(() => result)),
  ).toMatchObject({ name: 'AbortError' });
  release();
  expect(await titles(page, 'aardvark')).toEqual(['aardvark, first edition']);
  expect(reference.requested(BLOCKS).filter((block) => !host.requests.includes(block))).not.toEqual([]);
});

test('errors keep their code, value and remedy', async ({ page, builtSite, serve, allowConsole }) => {
  allowConsole(FAILED_REQUEST);
  await visit(page, await serve(await builtSite(library())));
  const remedy = expect.stringMatching(/\w/);
  expect(await page.evaluate(() => outcome(client.search('a', { fields: ['colour'] })))).toMatchObject({
    name: 'ThumbindexError',
    code: 'UNKNOWN_FIELD',
    value: 'colour',
    remedy,
  });
  expect(await page.evaluate(() => outcome(client.search('a', { where: () => true })))).toMatchObject({
    code: 'INVALID_OPTION',
    remedy: expect.stringContaining('where'),
  });
  expect(await page.evaluate(() => outcome(thumbindex.connect('/elsewhere')))).toMatchObject({
    code: 'INDEX_NOT_FOUND',
    value: expect.stringContaining('/elsewhere/manifest.json'),
    remedy,
  });
  for (const url of [[], null, {}, 'http://']) {
    expect(await page.evaluate((url) => outcome(thumbindex.connect(url as never)), url)).toMatchObject({
      code: 'INVALID_OPTION',
    });
  }
  expect(await titles(page, 'aardvark')).toEqual(['aardvark, first edition']);
});

test('connections share one worker, which ends with the last of them', async ({ page, builtSite, serve }) => {
  const host = await serve(await builtSite(library()));
  host.hold(BLOCKS);
  await visit(page, host);
  const second = await page.evaluateHandle(() => thumbindex.connect('thumbindex/manifest.json'));
  expect(host.requested(WORKER)).toHaveLength(1);
  const closed = await page.evaluate(() => {
    const pending = outcome(client.search('zeppelin'));
    client.close();
    return Promise.all([pending, outcome(client.suggest('z'))]);
  });
  expect(closed).toMatchObject([{ code: 'CLOSED' }, { code: 'CLOSED' }]);
  expect(page.workers()).toHaveLength(1);
  await second.evaluate((connection) => connection.close());
  await expect.poll(() => page.workers().length).toBe(0);
});

test('a worker that has ended can be garbage collected', async ({ page, builtSite, serve }) => {
  await load(page, await serve(await builtSite(library())));
  const ended = await page.evaluateHandle(async () => {
    const workers: WeakRef<Worker>[] = [];
    globalThis.Worker = class extends Worker {
      terminate() {
        workers.push(new WeakRef(this));
        super.terminate();
      }
    };
    (await thumbindex.connect()).close();
    return workers;
  });
  const collected = () => ended.evaluate((workers) => workers.map((worker) => !worker.deref()));
  await expect.poll(() => page.requestGC().then(collected)).toEqual([true]);
});

test('two sites on one origin keep their own storage, and can be searched as one', async ({ page, newSite, serve }) => {
  const site = newSite({
    'index.html': htmlPage('Home', ''),
    'blog/post.html': htmlPage('Blog', '<p>A lantern glows.</p>'),
    'shop/item.html': htmlPage('Shop', '<p>A lantern sells.</p>'),
  });
  await Promise.all([site.cli('build', 'blog'), site.cli('build', 'shop')]);
  const host = await serve(site);
  await load(page, host, `${host.url}blog/thumbindex/client.js`);
  const found = await page.evaluate(async () => {
    const [blog, shop] = ['/blog/thumbindex/', '/shop/thumbindex/'];
    const search = async (...locations: Parameters<typeof thumbindex.connect>) =>
      (await (await thumbindex.connect(...locations)).search('lantern')).hits.map((hit) => [hit.url, hit.index]);
    const both = await thumbindex.connect([blog, shop]);
    await both.download();
    await (await thumbindex.connect(blog)).clear();
    return {
      shop: await search(shop),
      blogFirst: await search([{ url: blog, weight: 2 }, shop]),
      shopFirst: await search([blog, { url: new URL(shop, location.href), weight: 2 }]),
      complete: [(await both.status()).complete, (await (await thumbindex.connect(shop)).status()).complete],
      write: await outcome(both.remove('post.html')),
    };
  });
  expect(found).toMatchObject({
    shop: [['/shop/item.html', undefined]],
    blogFirst: [
      ['/blog/post.html', 0],
      ['/shop/item.html', 1],
    ],
    shopFirst: [
      ['/shop/item.html', 1],
      ['/blog/post.html', 0],
    ],
    complete: [false, true],
    write: { code: 'INVALID_OPTION' },
  });
  expect(host.requested(WORKER)).toHaveLength(1);
});

test("an app's client takes the worker from the index folder, and tells a wrong URL", async ({
  page,
  builtSite,
  serve,
  allowConsole,
}) => {
  allowConsole(FAILED_REQUEST);
  const host = await serve(await builtSite(library()));
  const app = { status: 200, headers: { 'content-type': 'text/javascript' }, body: readFileSync('dist/app/client.js') };
  host.misbehave(/^\/assets\/app\.js/, (reply) => Object.assign(reply, app));
  await load(page, host, '/assets/app.js');
  expect(await page.evaluate(() => outcome(thumbindex.connect('/search/')))).toMatchObject({ code: 'INDEX_NOT_FOUND' });
  expect(await page.evaluate(async () => (await (await thumbindex.connect()).search('zeppelin')).total)).toBe(1);
  expect(host.requested(/^\/thumbindex.*js$/)).toEqual(['/thumbindex/worker.js']);
});
