import { afterEach, expect, it, vi } from 'vitest';
import { ProgressLine } from './progress.js';

afterEach(() => vi.unstubAllEnvs());

function drawn(stream: { isTTY: boolean; columns?: number }) {
  vi.stubEnv('TERM', 'xterm');
  const writes: string[] = [];
  const line = new ProgressLine({ ...stream, write: (text: string) => writes.push(text) } as never);
  line.show({ phase: 'reading', done: 1000, total: 2000 });
  line.clear();
  return writes.map((text) => text.replace('\r\u001b[K', '<clear>'));
}

it('draws a bar on a terminal, and takes it away', () => {
  expect(drawn({ isTTY: true })).toEqual(['<clear>Reading  ██████████░░░░░░░░░░ 1,000 of 2,000', '<clear>']);
});

it('never wraps, since only the last row could be cleared', () => {
  expect(drawn({ isTTY: true, columns: 12 })[0]).toBe('<clear>Reading  ██');
});

it('writes nothing to a log', () => {
  expect(drawn({ isTTY: false })).toEqual([]);
});
