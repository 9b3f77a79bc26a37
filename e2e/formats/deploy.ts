import { cpSync } from 'node:fs';
import { htmlPage, Site } from '../support/site.js';

/** Has a folder for each released format. */
export const PINNED = 'e2e/formats/pinned';

/** A site with today's scripts, and an index as it was stored. */
export function deploy(index?: string): Site {
  const site = new Site().write({ 'index.html': htmlPage('Bindery', '<p>Welcome.</p>') });
  for (const source of ['dist/browser', ...(index ? [index] : [])]) {
    cpSync(source, site.path('thumbindex'), { recursive: true });
  }
  return site;
}
