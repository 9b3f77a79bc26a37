// Whatever a release has stored opens in every later one, and gives the same answers.
import { readdirSync, readFileSync } from 'node:fs';
import { loadIndex } from '../../dist/index.js';
import { folderStorage, openIndex } from '../../dist/node.js';
import { databaseOf, FAILED_REQUEST, INDEX_DATA, load, visit } from '../client/tab.js';
import { expect, test } from '../support/index.js';
import { restoreDatabase } from './database.js';
import { deploy, PINNED } from './deploy.js';
import { answer } from './questions.js';

test("the format that today's code writes is pinned", async ({ builtSite }) => {
  const site = await builtSite({ 'index.html': '<h1>Bindery</h1>' });
  const { format } = JSON.parse(readFileSync(site.path('thumbindex', 'manifest.json'), 'utf8'));
  expect(readdirSync(PINNED)).toContain(`format-${format}`);
});

for (const format of readdirSync(PINNED)) {
  const folder = `${PINNED}/${format}`;
  const pinned = JSON.parse(readFileSync(`${folder}/answers.json`, 'utf8'));

  for (const name of ['site', 'catalogue']) {
    const { questions, answers } = pinned[name];

    test(`${format}: the ${name} opens from its folder, and in memory`, async () => {
      expect(await answer([await openIndex(`${folder}/${name}`), questions])).toMatchObject(answers);
      expect(await answer([await loadIndex(folderStorage(`${folder}/${name}`)), questions])).toMatchObject(answers);
    });

    test(`${format}: the ${name} can be rewritten, and keeps all its documents`, async () => {
      const index = await loadIndex(folderStorage(`${folder}/${name}`));
      await index.vacuum();
      const found = (all) => all.flatMap(({ hits }) => (hits ? [hits.map(({ id }) => id).sort()] : []));
      expect(found(await answer([index, questions]))).toEqual(found(answers));
    });
  }

  test(`${format}: the catalogue opens in the worker`, async ({ page, serve }) => {
    const site = deploy(`${folder}/catalogue`);
    await visit(page, await serve(site));
    const { questions, answers } = pinned.catalogue;
    expect(await page.evaluate(answer, [await page.evaluateHandle('client'), questions])).toMatchObject(answers);
    site.delete();
  });

  test(`${format}: a device's offline copy and own records answer alone`, async ({ page, serve, allowConsole }) => {
    allowConsole(FAILED_REQUEST);
    const site = deploy();
    const host = await serve(site);
    host.misbehave(INDEX_DATA, (reply) => Object.assign(reply, { dropAfter: 0 }));
    await load(page, host);
    await page.evaluate(restoreDatabase, [databaseOf(host), readFileSync(`${folder}/device.json`, 'utf8')]);
    await visit(page, host);
    const { questions, answers } = pinned.device;
    expect(await page.evaluate(answer, [await page.evaluateHandle('client'), questions])).toMatchObject(answers);
    expect(await page.evaluate(() => client.status())).toMatchObject({ complete: true });
    site.delete();
  });
}
