const ENGINE_NAMES: Record<string, string> = {
  thumbindex: 'Thumbindex',
  pagefind: 'Pagefind',
  minisearch: 'MiniSearch',
  'minisearch-sections': 'MiniSearch, by section',
  'minisearch-stemmed': 'MiniSearch, stemmed',
  orama: 'Orama',
  flexsearch: 'FlexSearch',
};

export function engineName(key: string): string {
  return ENGINE_NAMES[key] ?? key;
}

export function figure(value: number): string {
  return value.toLocaleString('en', { maximumFractionDigits: 3 });
}
