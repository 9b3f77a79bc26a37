import { readFileSync } from 'node:fs';
import path from 'node:path';
import { normalizePath, type Plugin, type UserConfig } from 'vite';
import { layout, type Page } from './layout.js';
import { manualPages } from './manual.js';
import { renderCode } from './markdown.js';

const DEMO = path.dirname(import.meta.dirname);
const SHOWCASES = { index: 'Search without a server', theming: 'Theming', cities: 'Cities of the world' };

/** Gives Vite the site's HTML: the showcases in pages/ and the project's manual, each within the layout. */
export function pages(): Plugin {
  const showcases = Object.entries(SHOWCASES).map(
    ([name, title]): Page => ({ path: `${name}.html`, title, body: withListings(read(`pages/${name}.html`)) }),
  );
  const all = [...showcases, ...manualPages(path.dirname(DEMO))];
  const byId = new Map(all.map((page) => [normalizePath(path.join(DEMO, page.path)), layout(page)]));
  return {
    name: 'demo-pages',
    enforce: 'pre',
    config: (): UserConfig => ({ build: { rolldownOptions: { input: [...byId.keys()] } } }),
    resolveId: (id: string): string | undefined => (byId.has(id) ? id : undefined),
    load: (id: string): string | undefined => byId.get(id),
  };
}

function read(file: string): string {
  return readFileSync(path.join(DEMO, file), 'utf8');
}

/** Replaces `<!-- example: file -->` with that file and `<!-- listing: file -->` with its source, so the two agree. */
function withListings(html: string): string {
  return html.replace(/<!-- (example|listing): (\S+) -->/g, (_, kind: string, file: string) =>
    kind === 'example' ? read(file) : renderCode(read(file), path.extname(file).slice(1)),
  );
}
