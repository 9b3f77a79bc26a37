import { expect, test } from 'vitest';
import { BlockCache } from './block-cache.js';

function counting(budget) {
  const cache = new BlockCache(budget);
  const reads: string[] = [];
  const load = (key) =>
    cache.load(
      key,
      async () => {
        reads.push(key);
        return new Uint8Array(100);
      },
      () => key,
    );
  return { load, reads };
}

test('callers share one read', async () => {
  const { load, reads } = counting(1e6);
  expect(await Promise.all([load('a'), load('a')])).toEqual(['a', 'a']);
  expect(reads).toEqual(['a']);
});

test('it stays within its budget, and keeps the block that is in use', async () => {
  const { load, reads } = counting(4000);
  for (let at = 0; at < 30; at++) {
    await load('often');
    await load(`once ${at}`);
  }
  await load('once 0');
  expect(reads.filter((key) => key === 'often')).toHaveLength(1);
  expect(reads.filter((key) => key === 'once 0')).toHaveLength(2);
});
