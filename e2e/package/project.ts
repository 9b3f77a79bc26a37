import { execFile } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { test as base, type Site } from '../support/index.js';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** Runs a command, and resolves to what it printed. A failure carries all of that too. */
export async function exec(cwd: string, command: string, ...args: string[]): Promise<string> {
  // npm hands its own settings to scripts, among them this project's folder.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(config_local|package)/i.test(name)),
  );
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${(error as { stdout: string }).stdout}`);
  }
}

/** Packs a copy without `prepare`, which npm 10 runs despite --ignore-scripts, and which would rebuild dist/ under the other tests. */
async function pack(copy: Site): Promise<string> {
  const manifest = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  for (const name of [...manifest.files, 'README.md', 'LICENSE']) {
    if (existsSync(path.join(ROOT, name))) cpSync(path.join(ROOT, name), copy.path(name), { recursive: true });
  }
  copy.write({ 'package.json': JSON.stringify({ ...manifest, scripts: { ...manifest.scripts, prepare: undefined } }) });
  return copy.path((await exec(copy.dir, 'npm', 'pack', '--silent')).trim());
}

export const test = base.extend<object, { tarball: string; project: Site }>({
  tarball: [
    async ({ newSite }, use) => {
      await use(await pack(newSite({})));
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  /** A folder that has installed the tarball and nothing else. A worker's tests share it, so each uses its own names. */
  project: [
    async ({ newSite, tarball }, use) => {
      const project = newSite({ 'package.json': '{ "private": true }' });
      await exec(project.dir, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', tarball);
      await use(project);
    },
    { scope: 'worker', timeout: 300_000 },
  ],
});
