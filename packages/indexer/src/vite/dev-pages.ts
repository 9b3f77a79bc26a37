// In dev there is no built site to read, so its pages are gathered as `vite build` would write them.
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { ViteDevServer } from 'vite';
import { isWithin } from '../folder/paths.js';

/** Contents by path within the site. */
export type Pages = Map<string, Buffer>;

/** The HTML files of the public folder, and the HTML entries after the plugins' transforms. */
export async function gatherPages(server: ViteDevServer): Promise<Pages> {
  const { root, publicDir, environments } = server.config;
  const { build, input } = environments.client;
  const pages: Pages = new Map();
  for (const name of build.copyPublicDir && existsSync(publicDir)
    ? await readdir(publicDir, { recursive: true })
    : []) {
    if (/\.x?html?$/i.test(name)) pages.set(name, await readFile(path.join(publicDir, name)));
  }
  const entries = build.rollupOptions.input ?? input ?? 'index.html';
  for (const entry of typeof entries === 'string' ? [entries] : Object.values(entries)) {
    const file = path.resolve(root, entry);
    const source = file.endsWith('.html') && isWithin(root, file) ? await readEntry(server, file) : undefined;
    if (source === undefined) continue;
    const name = path.relative(root, file);
    const html = await server.transformIndexHtml(`/${name.replaceAll(path.sep, '/')}`, source);
    pages.set(name, Buffer.from(html));
  }
  return pages;
}

/** A plugin may supply a page that is not on disk. */
async function readEntry(server: ViteDevServer, file: string): Promise<string | undefined> {
  const loaded = await server.environments.client.pluginContainer.load(file);
  if (loaded) return typeof loaded === 'string' ? loaded : loaded.code;
  return existsSync(file) ? readFile(file, 'utf8') : undefined;
}

export function samePages(a: Pages, b: Pages): boolean {
  return a.size === b.size && [...a].every(([name, bytes]) => b.get(name)?.equals(bytes));
}

export async function writePages(pages: Pages, folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });
  for (const [name, bytes] of pages) {
    await mkdir(path.dirname(path.join(folder, name)), { recursive: true });
    await writeFile(path.join(folder, name), bytes);
  }
}
