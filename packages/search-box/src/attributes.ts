import type { PropertyValues } from 'lit';
import type { SearchBox } from './search-box.js';

const MODES = ['inline', 'dialog', 'page'];

/** The items of an attribute that has spaces between them. */
export function splitList(list: string | undefined): string[] {
  return list?.match(/\S+/g) ?? [];
}

/** The same, but where there is a comma only commas separate, so that a name can have a space in it. */
export function splitNames(list: string | undefined): string[] {
  if (!list?.includes(',')) return splitList(list);
  return list.split(',').flatMap((name) => name.trim() || []);
}

/** Tells the page's author of a value that the element goes on without. */
export function warnOfMistakes({ mode, labels }: SearchBox, changed: PropertyValues<SearchBox>): void {
  if (changed.has('mode') && mode && !MODES.includes(mode)) {
    console.warn(`<search-box> has no mode "${mode}". Use one of: ${MODES.join(', ')}.`);
  }
  if (changed.has('labels') && typeof labels === 'string') {
    console.warn('The `labels` of <search-box> is not a JSON object. Write it like { "tag": "Topic" }.');
  }
}

/** Lit's own converter turns bad JSON into null, which would lift a filter. Left as text, it is reported. */
export function parseJson(json: string | null): unknown {
  try {
    return JSON.parse(json || 'null');
  } catch {
    return json;
  }
}
