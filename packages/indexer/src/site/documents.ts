import type { Document } from '@thumbindex/core';
import { HOME_PAGE, withSlash } from '../folder/paths.js';
import type { Page, Pair } from '../html/index.js';
import { facetsOf } from './facets.js';
import type { Report } from './report.js';
import type { Outline } from './sections.js';

/** A page's URL relative to the site's root. */
export function urlPath({ file, path = file }: Page): string {
  const segments = path.replace(/(^|\/)index\.html$/, '$1').split('/');
  return segments
    .map((segment: string): string => encodeURIComponent(segment).replace(/%(?:2[4B-C]|3D|40)/g, decodeURIComponent))
    .join('/');
}

function isAddress([name, value]: Pair): boolean {
  return name === 'image' || /^(?:https?:\/)?\/\S*$/.test(value);
}

export function toDocuments(outlines: Outline[], report: Report, baseUrl = '/'): Document[] {
  const base = withSlash(baseUrl);
  const facets = facetsOf(
    outlines.map(({ page }: Outline): Page => page),
    report,
  );
  return outlines.map(({ page, title, sections }: Outline, at: number): Document => {
    const path = urlPath(page);
    const record = new Map(page.meta);
    const searchable = [...record].filter((pair: Pair): boolean => pair[0] !== 'title' && !isAddress(pair));
    const meta = searchable.map(([, value]: Pair): string => value);
    return {
      id: path || HOME_PAGE,
      url: base + path,
      title,
      language: page.head.language,
      fields: meta.length > 0 ? { title: [title], meta } : { title: [title] },
      sections,
      record: Object.fromEntries(record),
      facets: facets[at],
    };
  });
}
