import { chmodSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { build } from 'vite';

const ENTRIES = {
  index: 'packages/core/src/public.ts',
  node: 'packages/indexer/src/index.ts',
  cli: 'packages/indexer/src/cli/main.ts',
  vite: 'packages/indexer/src/vite/index.ts',
  http: 'packages/indexer/src/http/index.ts',
  'site-thread': 'packages/indexer/src/site/thread.ts',
};

/**
 * Bundles the entries together, so that they share one copy of each class.
 * Chunks lie flat in dist/, so that any of them finds site-thread.js beside itself.
 */
export async function buildNode(): Promise<void> {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const installed = Object.keys({ ...dependencies, ...peerDependencies });
  for (const file of existsSync('dist') ? readdirSync('dist') : []) {
    if (file.endsWith('.js')) rmSync(`dist/${file}`);
  }
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node20',
      outDir: 'dist',
      emptyOutDir: false,
      rolldownOptions: {
        input: ENTRIES,
        external: (id: string): boolean =>
          isBuiltin(id) || installed.some((name) => id === name || id.startsWith(`${name}/`)),
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  });
  chmodSync('dist/cli.js', 0o755);
}
