// Writes what today's code stores, and its answers, to a new folder: `npx jiti e2e/formats/pin.ts format-2`.
// A pinned folder is never written again.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';
import * as core from '../../packages/core/src/index.js';
import { folderStorage, openIndex } from '../../packages/indexer/src/index.js';
import { installedChromium } from '../../scripts/chromium.js';
import { databaseOf } from '../client/tab.js';
import { Host } from '../support/host.js';
import { CATALOGUE, EDITIONS, embed, TOOLS } from './content.js';
import { dumpDatabase } from './database.js';
import { deploy, PINNED } from './deploy.js';
import { answer, QUESTIONS } from './questions.js';

const folder = path.join(PINNED, process.argv[2]);
mkdirSync(folder);

async function writeSite(): Promise<void> {
  const storage = folderStorage(path.join(folder, 'site'));
  let previous: core.Snapshot | undefined;
  for (const documents of EDITIONS) {
    const { manifest } = await core.writeIndex({
      schema: core.createSchema({ fields: core.PAGE_FIELDS, vector: { dimensions: 5 } }),
      documents,
      embed,
      previous,
      // So small that there are digests, and that the text table is paged.
      blockSizes: { terms: 100, words: 300, text: 4000, longestTable: 3 },
      write: async (name, plain) => storage.write(core.blockPath(name), await core.packBlock(plain)),
    });
    await storage.write(core.MANIFEST_FILE, core.encodeManifest(manifest));
    previous = core.openSnapshot(manifest, core.storageLoader(storage));
  }
}

async function writeCatalogue(): Promise<void> {
  const index = core.createIndex(CATALOGUE);
  index.add(TOOLS);
  await index.vacuum();
  index.remove('shears');
  index.update({ ...TOOLS[0], price: 11 });
  await index.save(folderStorage(path.join(folder, 'catalogue')));
}

/** A visitor with an offline copy of the catalogue, and changes of their own. */
async function writeDevice(): Promise<unknown> {
  const site = deploy(path.join(folder, 'catalogue'));
  const host = await Host.start(site.dir);
  const browser = await chromium.launch({ executablePath: installedChromium() });
  const page = await browser.newPage();
  await page.goto(host.url);
  // As text, because the TypeScript loader would rewrite the import.
  await page.evaluate(`import('/thumbindex/client.js').then(async (m) => { globalThis.client = await m.connect(); })`);
  await page.evaluate(async () => {
    await client.download();
    await client.add({ id: 'tray', title: 'Type tray', price: 15, tags: ['paper'], vector: [1, 1, 0] });
    await client.update({ id: 'press', title: 'Paper press', price: 300 });
    await client.remove('knife');
  });
  const answers = await page.evaluate(answer, [await page.evaluateHandle('client'), QUESTIONS.catalogue]);
  writeFileSync(path.join(folder, 'device.json'), await page.evaluate(dumpDatabase, databaseOf(host)));
  await browser.close();
  host.close();
  site.delete();
  return answers;
}

await writeSite();
await writeCatalogue();
const pinned = { device: { questions: QUESTIONS.catalogue, answers: await writeDevice() } };
for (const [name, questions] of Object.entries(QUESTIONS)) {
  pinned[name] = { questions, answers: await answer([await openIndex(path.join(folder, name)), questions]) };
}
writeFileSync(path.join(folder, 'answers.json'), JSON.stringify(pinned));
