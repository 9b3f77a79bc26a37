import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { expect, type Files, htmlPage, SEARCH_BOX, type Site } from '../support/index.js';
import { test as base, exec, ROOT } from './project.js';

const VITE = path.join(ROOT, 'node_modules/vite/bin/vite.js');

const APP: Files = {
  'vite.config.mjs': `import thumbindex from 'thumbindex/vite';
    export default {
      publicDir: 'static',
      plugins: [
        { name: 'season', transformIndexHtml: (html) => html.replace('SEASON', 'springtime') },
        thumbindex(),
        thumbindex({ input: 'shop.csv', out: 'shop' }),
      ],
      build: { rollupOptions: { input: ['index.html', 'roses/index.html'] } },
    };`,
  'main.js': `import 'thumbindex/search-box';
    import { connect } from 'thumbindex/client';
    const titles = async (url, query) => (await (await connect(url)).search(query)).hits.map((hit) => hit.title);
    window.searchSite = (query) => titles(undefined, query);
    window.searchShop = (query) => titles(import.meta.env.BASE_URL + 'shop/', query);`,
  'index.html': htmlPage('Welcome', '<p>A garden for all.</p>', {
    head: '<link rel="icon" href="/icon.svg"><script type="module" src="/main.js"></script>',
    header: '<search-box></search-box>',
  }),
  'roses/index.html': htmlPage('Roses', '<p>Prune them in SEASON.</p>', {
    head: '<link rel="icon" href="/icon.svg">',
    header: SEARCH_BOX,
  }),
  'static/icon.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'static/tulips.html': htmlPage('Tulips', '<p>Plant the bulbs in autumn.</p>'),
  'shop.csv': 'id,title\n1,Steel spade\n',
};

const test = base.extend<{ app: Site; devUrl: string }>({
  app: ({ project }, use) => use(project.write(APP)),

  devUrl: async ({ app, page, allowConsole }, use) => {
    allowConsole(/Lit is in dev mode/);
    const server = spawn(process.execPath, [VITE, '--base', '/garden/', '--host', '127.0.0.1', '--port', '0'], {
      cwd: app.dir,
      env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1' },
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const closed = once(server, 'close');
    let printed = '';
    server.stdout.on('data', (text) => {
      printed += text;
    });
    const url = () => /http:\S+\/garden\//.exec(printed)?.[0];
    try {
      await expect.poll(url).toBeTruthy();
      await use(url()!);
      await page.close();
    } finally {
      server.kill();
      await closed;
    }
  },
});

// In order, in one worker, so that the package is installed once.
test.describe.configure({ mode: 'default' });

/** Waits out any reload that is under way. */
const finds = (page: Page, index: 'searchSite' | 'searchShop', query: string, titles: string[]) =>
  expect(async () => expect(await page.evaluate(`${index}(${JSON.stringify(query)})`)).toEqual(titles)).toPass({
    timeout: 30_000,
  });

async function openResult(page: Page, query: string, title: RegExp, url: string) {
  await page.getByRole('combobox').fill(query);
  await page.getByRole('option', { name: title }).click();
  await expect(page).toHaveURL(url);
}

/** From a page that imports the package, and from one with the usual script tag. */
async function walkThrough(page: Page, url: string) {
  await page.goto(url);
  await finds(page, 'searchSite', 'bulbs', ['Tulips']);
  await finds(page, 'searchShop', 'spade', ['Steel spade']);
  await openResult(page, 'springtime', /Roses/, `${url}roses/`);
  await openResult(page, 'garden', /Welcome/, url);
}

test('search works in dev under a base, and follows edits', async ({ app, devUrl, page }) => {
  await walkThrough(page, devUrl);
  await finds(page, 'searchSite', 'bulbs', ['Tulips']);
  expect(page.workers().map((worker) => worker.url())).toEqual([`${devUrl}thumbindex/worker.js`]);

  app.write({ 'roses/index.html': htmlPage('Roses', '<p>Beware of aphids.</p>') });
  await finds(page, 'searchSite', 'aphids', ['Roses']);
  await finds(page, 'searchShop', 'spade', ['Steel spade']);
  app.write({ 'shop.csv': 'id,title\n1,Copper spade\n' });
  await finds(page, 'searchShop', 'spade', ['Copper spade']);
});

for (const base of ['/garden/', './']) {
  test(`search works in a build with the base ${base}`, async ({ app, serve, page }) => {
    const log = await exec(app.dir, process.execPath, VITE, 'build', '--base', base);
    expect(log).toContain('Indexed 3 pages into dist/thumbindex');
    await walkThrough(page, (await serve({ dir: app.path('dist') }, { base: '/garden/' })).url);
  });
}
