import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const ANALYZER = 'node_modules/@custom-elements-manifest/analyzer/cem.js';
const SOURCE = 'packages/search-box/src/search-box.ts';
/** Where the published package has the class. */
const MODULE = 'dist/app/search-box.js';
const MANIFEST = 'dist/custom-elements.json';

/** Writes the custom-elements manifest, from which editors complete the element's attributes, events and parts. */
export function buildElementsManifest(): void {
  execFileSync(process.execPath, [ANALYZER, 'analyze', '--litelement', '--globs', SOURCE, '--outdir', 'dist']);
  const manifest = JSON.parse(readFileSync(MANIFEST, 'utf8').replaceAll(SOURCE, MODULE));
  const [{ declarations, exports }] = manifest.modules;
  const [element] = declarations;
  element.members = element.members.filter(({ privacy }: { privacy?: string }) => privacy !== 'private');
  // The analyzer looks for a literal call of `customElements.define`.
  const declaration = { name: element.name, module: MODULE };
  exports.push({ kind: 'custom-element-definition', name: element.tagName, declaration });
  writeFileSync(MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`);
}
