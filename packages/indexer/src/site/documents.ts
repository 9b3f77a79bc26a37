import type { Document, FacetValue } from '@thumbindex/core';
import type { Page, Pair } from '../html/index.js';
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

/** The sort keys whose every value is a number. Any other key sorts as text. */
function numericSorts(outlines: Outline[]): Set<string> {
  const sorts = outlines.flatMap(({ page }: Outline): Pair[] => page.sorts);
  const names = new Set(sorts.map(([name]: Pair): string => name));
  for (const [name, value] of sorts) if (!/^[-+]?\d*\.?\d+$/.test(value)) names.delete(name);
  return names;
}

function facetsOf({ filters, sorts }: Page, numeric: Set<string>): Document['facets'] {
  const facets = new Map<string, FacetValue[]>();
  const typed = (name: string, value: string): FacetValue => (numeric.has(name) ? Number(value) : value);
  for (const [name, value] of [...new Map(sorts), ...filters]) {
    facets.set(name, [...new Set(facets.get(name)).add(typed(name, value))]);
  }
  return facets.size > 0 ? Object.fromEntries(facets) : undefined;
}

export function toDocuments(outlines: Outline[], baseUrl = '/'): Document[] {
  const base = baseUrl.replace(/\/?$/, '/');
  const numeric = numericSorts(outlines);
  return outlines.map(({ page, title, sections }: Outline): Document => {
    const path = urlPath(page);
    const record = new Map(page.meta);
    const searchable = [...record].filter((pair: Pair): boolean => pair[0] !== 'title' && !isAddress(pair));
    const meta = searchable.map(([, value]: Pair): string => value);
    return {
      id: path || 'index.html',
      url: base + path,
      title,
      language: page.head.language,
      fields: meta.length > 0 ? { title: [title], meta } : { title: [title] },
      sections,
      record: Object.fromEntries(record),
      facets: facetsOf(page, numeric),
    };
  });
}
