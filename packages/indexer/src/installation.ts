import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** This package's folder and version, whether the code runs from dist/ or from its source. */
export function installation(): { folder: string; version: string } {
  let folder = fileURLToPath(import.meta.url);
  while (folder !== path.dirname(folder)) {
    folder = path.dirname(folder);
    const file = path.join(folder, 'package.json');
    const { name, version } = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { name: '', version: '' };
    if (name === 'thumbindex') return { folder, version };
  }
  throw new Error('Thumbindex cannot find its own package. If you bundle it for Node, mark "thumbindex" as external.');
}
