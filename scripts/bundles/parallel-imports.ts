import type { Plugin, Rolldown } from 'vite';

type Chunks = Record<string, Rolldown.RenderedChunk>;

/** The chunk and all that it imports statically, less the entry, which is running already. */
function neededBy(file: string, chunks: Chunks, found: Set<string> = new Set()): Set<string> {
  if (chunks[file] && !chunks[file].isEntry && !found.has(file)) {
    found.add(file);
    for (const imported of chunks[file].imports) neededBy(imported, chunks, found);
  }
  return found;
}

/**
 * Makes an `import()` ask for the chunk's own imports at the same time, which saves a round trip for each level.
 * Vite does this with `<link rel="modulepreload">`, which a worker does not have.
 */
export function parallelImports(): Plugin {
  return {
    name: 'parallel-imports',
    renderChunk: (code, _chunk, _options, { chunks }) =>
      code.replace(/\bimport\("\.\/([^"]+)"\)/g, (original: string, file: string) => {
        const imports = [...neededBy(file, chunks)].map((needed) => `import("./${needed}")`);
        return imports.length > 1 ? `Promise.all([${imports}]).then(([chunk]) => chunk)` : original;
      }),
  };
}
