import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readAll } from './pool.js';
import { article, writeSite } from './testing/sites.js';

const files = Array.from({ length: 100 }, (_, at) => `${at}.html`);

function setUp(script) {
  const pages = files.map((file, at) => [
    file,
    article(`Page ${at}`, `<h2 id="a">Part</h2><p class="ad">Buy</p><a href="0.html">first</a>`),
  ]);
  const folder = writeSite({ ...Object.fromEntries(pages), 'thread.cjs': script });
  const job = { folder, markdown: false, options: { excludeSelectors: ['.ad'] } };
  return { job, threads: { script: join(folder, 'thread.cjs'), count: 1 } };
}

const jiti = JSON.stringify(createRequire(import.meta.url).resolve('jiti'));
const source = JSON.stringify(fileURLToPath(new URL('thread.ts', import.meta.url)));
const THREAD = `require(${jiti}).createJiti(${source}).import(${source});`;

test('threads give what one thread gives, in the same order', async () => {
  const { job, threads } = setUp(THREAD);
  const progress = [];
  const outcomes = await readAll(job, files, { onProgress: (done) => progress.push(done) }, threads);
  expect(outcomes).toEqual(await readAll(job, files, {}, { ...threads, count: 0 }));
  expect(progress.at(-1)).toBe(files.length);
});

test('a thread that fails fails the reading', async () => {
  const { job, threads } = setUp('throw new Error("broken thread")');
  await expect(readAll(job, files, {}, threads)).rejects.toThrow('broken thread');
});

test('a signal stops the reading', async () => {
  const { job, threads } = setUp(THREAD);
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error('enough'));
  await expect(readAll(job, files, { signal: controller.signal, onProgress }, threads)).rejects.toThrow('enough');
});
