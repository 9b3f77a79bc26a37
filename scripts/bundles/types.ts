import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { buildElementsManifest } from './elements-manifest.js';

const OUT = 'dist/types';

/** Writes the declarations of all that package.json exports. */
export async function buildTypes(): Promise<void> {
  rmSync(OUT, { recursive: true, force: true });
  execFileSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', '--project', 'scripts/bundles/tsconfig.types.json'],
    {
      stdio: 'inherit',
    },
  );
  for (const name of readdirSync(OUT, { recursive: true, encoding: 'utf8' })) {
    if (name.endsWith('.d.ts')) inlineWorkspaces(posix.join(OUT, name.replaceAll('\\', '/')));
  }
  buildElementsManifest();
}

/** The workspaces are not published, so a declaration must reach them by a relative path. */
function inlineWorkspaces(file: string): void {
  const rewritten = readFileSync(file, 'utf8').replace(
    /(['"])@thumbindex\/([\w-]+)\1/g,
    (_, quote: string, name: string) =>
      quote + posix.relative(posix.dirname(file), `${OUT}/${name}/src/index.js`) + quote,
  );
  writeFileSync(file, rewritten);
}
