// A few books whose words occur nowhere else, among enough seeded ones to span many blocks.
import { filler } from '../client/library.js';

export interface Book {
  id: string;
  url: string;
  title: string;
  body: string;
  author?: { name: string };
  isbn?: string;
  tags: string[];
  year?: number;
  published?: string;
  sales: number;
  vector: number[];
}

const book = (id: string, title: string, body: string, rest: Partial<Book> = {}): Book => ({
  id,
  url: `/books/${id}`,
  title,
  body,
  tags: ['classic'],
  sales: 1,
  vector: [0, 0, 0, 1],
  ...rest,
});

const NAMED = [
  book('archery', 'Zen in archery', 'The art of the bow', {
    author: { name: 'Fletcher' },
    tags: ['sport'],
    year: 1948,
    published: '1948-03-01',
    vector: [1, 0, 0, 0],
  }),
  book('repair', 'Motorcycle repair', 'Zen and the art of upkeep', {
    isbn: '0-688-00230',
    tags: ['travel', 'craft'],
    year: 1974,
    published: '1974-04-01',
    vector: [0.8, 0.6, 0, 0],
  }),
  book('history', 'Art history', 'Painting through the ages', { tags: ['craft'], vector: [0, 1, 0, 0] }),
  book('chart', 'Colour chart', 'She paints a café in Zürich'),
  book('guide', 'NYC guide', 'Call parseHttpHeader <b>first</b>'),
  book('walks', 'Walks', 'Around New York 🗽 on foot'),
  book('quiet', 'Lighthouse one', 'Lamps', { sales: 10 }),
  book('popular', 'Lighthouse two', 'Lamps', { sales: 9000 }),
];

const SEEDED = Array.from({ length: 1200 }, (_, at) => {
  const common = [at % 2 === 0 && 'river', at % 3 === 0 && 'stone', at % 7 === 0 && 'meadow'].filter(Boolean);
  return book(`seeded-${at}`, filler(at, 3), [filler(at + 5000, 10 + (at % 23)), ...common].join(' '), {
    tags: [['north', 'south', 'east'][at % 3], ...(at % 5 ? [] : ['rare'])],
    year: 2000 + (at % 25),
    sales: ((at * 7919) % 1201) + 10_000,
    vector: [0, 0, 1 + (at % 11), 1 + (at % 13)],
  });
});

export const BOOKS = [...SEEDED.slice(0, 700), ...NAMED, ...SEEDED.slice(700)];

export const SETTINGS = {
  fields: { title: { boost: 3 }, body: {}, 'author.name': {}, isbn: { keyword: true } },
  store: ['title', 'year'],
  facets: ['tags', 'year', 'published', 'sales'],
  synonyms: [['nyc', 'new york']],
  pipeline: [{ add: 'american', after: 'fold' }],
  vector: { dimensions: 4 },
};

export const STAGES_MODULE = `export const stages = {
  american: (token) => ({ ...token, term: token.term.replace(/our$/, 'or') }),
};`;
