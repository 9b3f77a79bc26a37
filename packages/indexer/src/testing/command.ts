import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';

const CLI = fileURLToPath(new URL('../../../../dist/cli.js', import.meta.url));

/** Starts the built CLI. It is killed when the test ends. */
export function start(cwd: string, args: string[], nodeFlags: string[] = []) {
  const child = spawn(process.execPath, [...nodeFlags, CLI, ...args], { cwd });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, 'close').then(([code, signal]) => ({ ...output, code, signal }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  const printed = (pattern: RegExp) =>
    vi.waitUntil(() => pattern.exec(output.stdout + output.stderr), { timeout: 40_000 });
  return { child, output, ended, printed };
}

export const run = (cwd: string, ...args: string[]) => start(cwd, args).ended;
