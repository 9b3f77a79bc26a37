// The other engines, and the tools that feed them, are installed into the cache so that the project's own install stays light.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { cacheFolder } from './cache.js';
import type { Peers } from './peer-types.js';

const PEER_VERSIONS = {
  '@orama/orama': '3.1.18',
  cheerio: '1.0.0',
  esbuild: '0.28.2',
  flexsearch: '0.8.212',
  lunr: '2.3.9',
  minisearch: '7.2.0',
  pagefind: '1.6.0',
  stemmer: '2.0.1',
};

/** Installs the peers unless these versions are there, and returns their folder. */
export function peersFolder(): string {
  const folder = cacheFolder('peers');
  const wanted = JSON.stringify({ private: true, type: 'module', dependencies: PEER_VERSIONS });
  const receipt = path.join(folder, 'installed.json');
  if (!existsSync(receipt) || readFileSync(receipt, 'utf8') !== wanted) {
    console.error(`Installing the peers into ${folder}…`);
    writeFileSync(path.join(folder, 'package.json'), wanted);
    writeFileSync(path.join(folder, 'import.mjs'), 'export const importHere = (name) => import(name);');
    execFileSync('npm', ['install', '--prefix', folder, '--no-audit', '--no-fund'], { cwd: folder, stdio: 'pipe' });
    writeFileSync(receipt, wanted);
  }
  return folder;
}

export async function importPeer<Name extends keyof Peers>(name: Name): Promise<Peers[Name]> {
  const { importHere } = await import(pathToFileURL(path.join(peersFolder(), 'import.mjs')).href);
  return importHere(name);
}
