// Compiled, never run: every line must pass the type checker, and each marked one must fail it.
import { combineIndexes, createIndex } from '../public.js';

interface Book {
  id: number;
  title: string;
  authors: { name: string }[];
  added: Date;
}

const books = createIndex<Book, 'initials'>({
  fields: { title: { boost: 3 }, 'authors.name': {}, initials: { extract: ({ title }) => title[0] } },
  store: ['title'],
  facets: ['added'],
});
const { hits } = await books.search('zen', {
  fields: ['authors.name', 'initials'],
  filter: { added: { lt: new Date() } },
});
export const title: string | undefined = hits[0].record.title;

const loose = createIndex({ fields: { anything: {}, 'at.all': {} }, store: ['more'] });
loose.add({ id: 'a', anything: 1 });
combineIndexes([books, { index: loose, weight: 2 }]);

// @ts-expect-error: no such field
createIndex<Book>({ fields: ['titel'] });
// @ts-expect-error: no such field
createIndex<Book>({ fields: { 'authors.age': {} } });
// @ts-expect-error: no such field
books.search('zen', { fields: ['body'] });
// @ts-expect-error: not a book
books.add({ id: 1 });
// @ts-expect-error: no such property
hits[0].record.price;
