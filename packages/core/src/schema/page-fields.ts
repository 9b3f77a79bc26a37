import type { FieldOptions } from './options.js';

/** The fields of a page. `title` and `meta` belong to the whole page, the others to each section. */
export const PAGE_FIELDS: Record<'title' | 'heading' | 'text' | 'links' | 'meta', FieldOptions> = {
  title: { boost: 2 },
  heading: { boost: 5 },
  text: { boost: 1 },
  links: { boost: 4, b: 0.1 },
  meta: { boost: 1 },
};
