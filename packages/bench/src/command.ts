import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));
const PEAK_MEMORY = new URL('./peak-memory.mjs', import.meta.url).href;

export interface Run {
  ms: number;
  stdout: string;
  /** What the program wrote to file descriptor 3. */
  aside: string;
}

/** Runs a program to its end, and throws with what it printed if it fails. */
export function run(program: string, args: string[], cwd?: string): Run {
  const started = performance.now();
  const { error, status, signal, stdout, stderr, output } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const ms = performance.now() - started;
  if (error) throw new Error(`${program} could not be run (${error.message}). Is it installed?`);
  if (status !== 0) throw new Error(`${program} ended with ${signal ?? status}:\n${stderr || stdout}`);
  return { ms, stdout, aside: output[3] ?? '' };
}

/** Runs the built `thumbindex build` in a process of its own. */
export function buildIndex(input: string, out: string, ...flags: string[]): Run {
  return run(process.execPath, [CLI, 'build', input, '--out', out, '--base-url', '/', ...flags]);
}

/** The same for a file of records, with the peak resident memory of the process and its threads. */
export function buildRecords(file: string, out: string): { ms: number; peakBytes: number } {
  const { ms, aside } = run(process.execPath, ['--import', PEAK_MEMORY, CLI, 'build', file, '--out', out]);
  return { ms, peakBytes: Number(aside) };
}
