import type { FieldOptions } from './options.js';

/**
 * The fields of a page. `title`, `path` and `meta` belong to the whole page, the others to each section. The weights
 * are low beside k1, so that a word in a heading is still far from saturation, and a second place adds to it.
 */
export const PAGE_FIELDS = {
  title: { boost: 1.2, b: 0.5 },
  heading: { boost: 2.8, b: 0.9 },
  term: { boost: 1, b: 0.9 },
  text: { boost: 0.4, b: 0.5 },
  links: { boost: 0.8, b: 0.4 },
  meta: { boost: 0.4 },
  trail: { boost: 0.6, b: 0.9 },
  path: { boost: 1.3 },
} satisfies Record<string, FieldOptions>;
