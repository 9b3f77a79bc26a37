// Every expected value comes from reading the records, never from the engine. Default scores are left open.
import type { Excerpt, Query, SearchOptions, SearchResult, Suggestion } from '@thumbindex/core';
import { expect } from '../support/index.js';
import { BOOKS, type Book } from './records.js';

export type Call = [method: 'search' | 'suggest' | 'ids' | 'get', subject: unknown, options?: object];
export interface Outcome {
  answer?: unknown;
  error?: { name: string; code: string; message: string; remedy: string; value: unknown };
}
export interface Case {
  call: Call;
  check(outcome: Outcome): void;
}

function answers<T>(call: Call, check: (answer: T) => void): Case {
  return {
    call,
    check({ answer, error }) {
      expect(error).toBeUndefined();
      check(answer as T);
    },
  };
}

const idsOf = ({ hits }: SearchResult) => hits.map((hit) => hit.id);
const marked = ({ text, marks }: Excerpt) => marks.map((range) => text.slice(...range));
const where = (keep: (book: Book) => unknown) => BOOKS.filter(keep).map((book) => book.id);
const has = (book: Book, word: string) => book.body.split(' ').includes(word);
const bestSellers = (keep: (book: Book) => unknown) =>
  BOOKS.filter(keep)
    .sort((a, b) => b.sales - a.sales)
    .map((book) => book.id);

const search = (query: Query, options: SearchOptions, check: (result: SearchResult) => void) =>
  answers(['search', query, options], check);
const ranks = (query: Query, ids: string[], options: SearchOptions = {}) =>
  search(query, options, (result) => expect(idsOf(result)).toEqual(ids));
const finds = (query: Query, ids: string[], options: SearchOptions = {}) =>
  search(query, { limit: BOOKS.length, ...options }, (result) => {
    expect(idsOf(result).sort()).toEqual([...ids].sort());
    expect(result.total).toBe(ids.length);
  });
const parses = (query: string, ids: string[]) => finds(query, ids, { syntax: 'full' });
const lists = (query: Query, ids: string[], options = {}) =>
  answers<string[]>(['ids', query, options], (found) => expect([...found].sort()).toEqual([...ids].sort()));
const suggests = (query: string, texts: string[], options = {}) =>
  answers<Suggestion[]>(['suggest', query, options], (found) =>
    expect(found.map(({ text }) => text).sort()).toEqual(texts),
  );
const refuses = (call: Call, code: string, more = {}): Case => ({
  call,
  check: ({ error }) =>
    expect(error).toMatchObject({ name: 'ThumbindexError', code, remedy: expect.stringMatching(/\w/), ...more }),
});

const lighthouseGap = (feature: object, gap: number) =>
  search('lighthouse', { ranking: { features: { sales: feature } } }, (result) => {
    expect(idsOf(result)).toEqual(['popular', 'quiet']);
    expect(result.hits[0].score - result.hits[1].score).toBeCloseTo(gap, 4);
  });

export const CASES: Record<string, Case[]> = {
  words: [
    ranks('zen', ['archery', 'repair']),
    finds('', []),
    finds('painted ', ['history', 'chart']),
    finds('paints', ['chart'], { exact: true }),
    finds('CAFE zurich', ['chart']),
    finds('header', ['guide']),
    finds('motorc', ['repair']),
    finds('motorc', [], { prefix: false, typos: false }),
    finds('zen history', ['archery', 'repair', 'history'], { match: 'any' }),
    finds('zen history', [], { match: 'all' }),
    finds('"art of upkeep"', ['repair']),
    finds('art', ['history'], { fields: ['title'] }),
    finds('fletcher', ['archery'], { fields: ['author.name'] }),
    finds('0-688-00230', ['repair']),
    finds('00230', []),
    finds(
      'river stone meadow',
      where((book) => ['river', 'stone', 'meadow'].every((word) => has(book, word))),
    ),
  ],
  'query trees': [
    finds({ match: 'arts bows' }, ['archery', 'repair', 'history']),
    finds({ match: 'arts bows', operator: 'all' }, ['archery']),
    finds({ term: 'Painting' }, ['history']),
    finds({ prefix: 'pain' }, ['history', 'chart']),
    finds({ wildcard: '*cycle' }, ['repair']),
    finds({ wildcard: 'l?ght*se' }, ['quiet', 'popular']),
    finds({ fuzzy: 'hsitori', distance: 2 }, ['history']),
    finds({ fuzzy: 'hsitori', distance: 1 }, []),
    finds(
      { phrase: 'river meadow' },
      where((book) => book.body.includes('river meadow')),
    ),
    finds({ near: 'zen art', slop: 2 }, ['repair']),
    finds({ near: 'zen art', slop: 1 }, []),
    search({ all: true }, {}, ({ total, hits }) => expect([total, hits.length]).toEqual([BOOKS.length, 10])),
    ranks({ must: [{ term: 'art' }], should: [{ prefix: 'motor', boost: 50 }], mustNot: [{ term: 'bow' }] }, [
      'repair',
      'history',
    ]),
  ],
  syntax: [
    parses('+art -title:zen', ['repair', 'history']),
    parses('(bow OR upkeep) AND "zen art"~2', ['repair']),
    parses('art NOT zen', ['history']),
    parses('title:(walks guide)', ['walks', 'guide']),
    parses('archary~1 motor* *house', ['archery', 'repair', 'quiet', 'popular']),
    ranks('bow upkeep^50', ['repair', 'archery'], { syntax: 'full' }),
  ],
  typos: [
    search('zen archrey', {}, (result) =>
      expect([idsOf(result), result.corrected]).toEqual([['archery'], 'zen archery']),
    ),
    finds('notorcycle', ['repair']),
    finds('archrey', [], { typos: false }),
    finds('lihgthuose ', ['quiet', 'popular'], { typos: 2 }),
  ],
  suggestions: [
    suggests('zen ar', ['zen archery', 'zen art']),
    suggests('zen ar', ['zen art'], { filter: { tags: 'travel' } }),
    suggests('lighth', ['lighthouse']),
    answers<Suggestion[]>(['suggest', 'b', { limit: 7 }], (found) =>
      expect(found.map(({ text }) => text[0]).join('')).toBe('bbbbbbb'),
    ),
  ],
  'ids and get': [
    lists(
      'meadow',
      where((book) => has(book, 'meadow')),
    ),
    lists(
      { term: 'river' },
      where((book) => has(book, 'river') && book.year === 2004),
      { filter: { year: 2004 } },
    ),
    answers(['get', 'repair'], (record) => expect(record).toEqual({ title: 'Motorcycle repair', year: 1974 })),
    answers(['get', 'absent'], (record) => expect(record).toBeUndefined()),
  ],
  filters: [
    finds('art', ['repair', 'history'], { filter: { tags: 'craft' } }),
    finds('art', ['archery', 'repair'], { filter: { tags: ['sport', 'travel'] } }),
    finds('art', ['archery', 'history'], { filter: { year: { not: 1974 } } }),
    finds('', ['repair'], { filter: { published: { gt: '1948-03-01' } } }),
    finds(
      'stone',
      where((book) => has(book, 'stone') && book.year! >= 2010 && book.year! < 2013),
      { filter: { year: { gte: 2010, lt: 2013 } } },
    ),
    finds('', ['archery', 'history'], {
      filter: { $or: [{ year: 1948 }, { $and: [{ tags: 'craft' }, { $not: { tags: 'travel' } }] }] },
    }),
  ],
  facets: [
    search('art', { filter: { tags: 'sport' }, facets: ['tags', 'year'] }, ({ facets }) =>
      expect(facets).toEqual({
        tags: [
          { value: 'craft', count: 2 },
          { value: 'sport', count: 1 },
          { value: 'travel', count: 1 },
        ],
        year: [{ value: 1948, count: 1 }],
      }),
    ),
    search('stone', { facets: ['tags'] }, ({ facets }) =>
      expect(facets.tags).toEqual([
        { value: 'north', count: 400 },
        { value: 'rare', count: 80 },
      ]),
    ),
  ],
  'sorting and paging': [
    ranks('art', ['repair', 'archery', 'history'], { sort: { year: 'desc' } }),
    ranks('art', ['archery', 'repair', 'history'], { sort: { year: 'asc' } }),
    ranks('river', bestSellers((book) => has(book, 'river')).slice(20, 25), {
      sort: { sales: 'desc' },
      offset: 20,
      limit: 5,
    }),
  ],
  ranking: [
    ranks('zen', ['repair', 'archery'], { ranking: { fields: { title: { boost: 0.01 } } } }),
    // With k1 at 0, textbook BM25 is the IDF alone.
    search('upkeep ', { ranking: { plain: true, k1: 0 } }, ({ hits }) =>
      expect(hits[0].score).toBeCloseTo(Math.log(1 + (BOOKS.length - 0.5) / 1.5), 4),
    ),
    lighthouseGap({ function: 'log', weight: 2 }, 2 * Math.log(9001 / 11)),
    lighthouseGap({ function: 'rational', lambda: 1000 }, 9000 / 10_000 - 10 / 1010),
    lighthouseGap({ function: 'sigmoid', lambda: 10 }, 0.5),
    search(
      'zen archery',
      { explain: true, ranking: { features: { sales: {} } } },
      ({ hits: [{ explanation, score }] }) => {
        expect(explanation).toContainEqual(expect.objectContaining({ kind: 'term', label: 'zen', field: 'title' }));
        expect(explanation).toContainEqual(expect.objectContaining({ kind: 'feature', label: 'sales' }));
        expect(explanation!.reduce((sum, part) => sum + part.score, 0)).toBeCloseTo(score, 4);
      },
    ),
  ],
  hits: [
    search('motorcycle upkeep', { matches: true }, ({ hits: [hit] }) => {
      expect(hit).toMatchObject({ url: '/books/repair', title: 'Motorcycle repair', titleMarks: [[0, 10]] });
      expect(hit.record).toEqual({ title: 'Motorcycle repair', year: 1974 });
      expect(hit.matches).toEqual([
        { term: 'motorcycle', field: 'title', item: 0, offsets: [[0, 10]] },
        { term: 'upkeep', field: 'body', item: 0, offsets: [[19, 25]] },
      ]);
    }),
    search('foot', {}, ({ hits }) => expect(marked(hits[0].excerpt)).toEqual(['foot'])),
    search('first', {}, ({ hits }) => expect(hits[0].excerpt.text).toBe('Call parseHttpHeader <b>first</b>')),
  ],
  'synonyms and a custom stage': [
    finds('nyc', ['guide', 'walks']),
    finds('new york', ['guide', 'walks']),
    finds('nyc', ['guide'], { exact: true }),
    finds('color ', ['chart'], { typos: false }),
    finds('colour ', ['chart'], { typos: false }),
  ],
  vectors: [
    search('', { vector: [2, 0, 0, 0], limit: 2 }, ({ hits }) =>
      expect(hits).toMatchObject([
        { id: 'archery', score: expect.closeTo(1, 1) },
        { id: 'repair', score: expect.closeTo(0.8, 1) },
      ]),
    ),
    ranks('', ['repair', 'history'], { vector: [1, 0, 0, 0], filter: { tags: 'craft' } }),
    search('upkeep', { vector: [0, 1, 0, 0] }, ({ hits }) =>
      expect(hits[0]).toMatchObject({ id: 'repair', score: expect.closeTo(1 / 61 + 1 / 62, 6) }),
    ),
  ],
  errors: [
    refuses(['search', 'zen (art', { syntax: 'full' }], 'INVALID_QUERY', { value: { position: 4 } }),
    refuses(['search', { nonsense: 'zen' }], 'INVALID_QUERY'),
    refuses(['search', 'a'.repeat(10_001)], 'QUERY_LIMIT'),
    refuses(['search', 'zen', { fields: ['colour'] }], 'UNKNOWN_FIELD', { value: 'colour' }),
    refuses(['search', 'zen', { filter: { colour: 'red' } }], 'UNKNOWN_FIELD', { value: 'colour' }),
    refuses(['search', 'zen', { limit: -1 }], 'INVALID_OPTION'),
    refuses(['search', '', { vector: [1, 0] }], 'VECTOR_DIMENSION'),
  ],
};
