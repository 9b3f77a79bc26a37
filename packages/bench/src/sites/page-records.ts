import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { listFiles } from '../cache.js';
import type { Cheerio, HtmlNode } from '../peer-types.js';
import { importPeer } from '../peers.js';
import type { Site } from './site.js';

export type Unit = 'pages' | 'sections';

export interface PageRecord {
  id: number;
  url: string;
  title: string;
  heading: string;
  text: string;
}

const INLINE = /^(a|span|code|em|strong|b|i|tt|var|sub|sup|acronym)$/;

function readParts($: Cheerio, root: HtmlNode, unit: Unit): { heading: string; text: string }[] {
  let part = { heading: '', text: '' };
  const parts = [part];
  const visit = (node: HtmlNode): void => {
    if (node.type === 'text') {
      part.text += node.data;
    } else if (unit === 'sections' && /^h[2-6]$/.test(node.name ?? '')) {
      part = { heading: $(node).text().trim(), text: '' };
      parts.push(part);
    } else if (node.children) {
      node.children.forEach(visit);
      if (!INLINE.test(node.name ?? '')) part.text += ' ';
    }
  };
  visit(root);
  return parts;
}

/** The site as records, for the libraries that read no HTML: one for each page, or for each heading. */
export async function pageRecords(site: Site, unit: Unit): Promise<PageRecord[]> {
  const cached = `${site.folder}.${unit}.json`;
  if (existsSync(cached)) return JSON.parse(readFileSync(cached, 'utf8'));
  const { load } = await importPeer('cheerio');
  const records: PageRecord[] = [];
  for (const url of listFiles(site.folder)) {
    const $ = load(readFileSync(path.join(site.folder, url)));
    $(`script, style, nav, ${site.exclude}`).remove();
    const [root] = $(site.root).toArray();
    if (!root) continue;
    const title = ($(root).find('h1').first().text() || $('title').text()).trim();
    for (const { heading, text } of readParts($, root, unit)) {
      records.push({ url, title, heading, text: text.replace(/\s+/g, ' ').trim(), id: records.length });
    }
  }
  writeFileSync(cached, JSON.stringify(records));
  return records;
}
