import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { build } from '../index.js';
import { found, scratch } from '../testing/scratch.js';

/** Each is longer than the smallest text block, so blocks that did not grow would pass the limit. */
function* articles(count: number) {
  let state = 1;
  const word = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 18).toString(26).padStart(20, 'x');
  };
  for (let id = 0; id < count; id++) {
    yield { id, title: `Article a${id}z`, text: Array.from({ length: 250 }, word).join(' ') };
  }
}

it('keeps a large index within 5,000 files of at most 5 MB', async () => {
  const { out } = await build({ input: [articles(6000)], out: scratch().at('index') });
  const names = readdirSync(out, { recursive: true, encoding: 'utf8' });
  expect(names.length).toBeLessThanOrEqual(5000);
  expect(Math.max(...names.map((name) => statSync(path.join(out, name)).size))).toBeLessThanOrEqual(5_000_000);
  expect(await found(out, 'a5999z')).toEqual([5999]);
});
