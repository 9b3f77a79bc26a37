import { expect, test } from 'vitest';
import { createIndex } from '../public.js';
import { babbler, built, indexOf, page, visit } from '../testing/indexes.js';

const texts = async (index, query, options = {}) => (await index.suggest(query, options)).map(({ text }) => text);

const books = createIndex({ fields: { title: { boost: 3 }, body: {} }, facets: ['shelf', 'sold'] });
books.add([
  { id: 1, title: 'Zen and the Art of Repair', body: 'An argument about zen art', shelf: 'a', sold: 1 },
  { id: 2, title: 'Zen in Archery', body: 'The art of the bow', shelf: 'b', sold: 1e6 },
  { id: 3, title: 'Armies of Zürich', body: 'Uses PostgreSQL, pg_stat_activity and os.path.join', shelf: 'b', sold: 1 },
]);

test('completes the last word with those that go with the others, the most important first', async () => {
  expect(await texts(books, 'zen ar')).toEqual(['zen art', 'zen archery', 'zen argument']);
  expect(await texts(books, 'zen ar', { limit: 1 })).toEqual(['zen art']);
  expect(await texts(books, 'ar')).toContain('armies');
});

test.each([
  ['postg', 'PostgreSQL'],
  ['zur', 'zürich'],
  ['Zur', 'Zürich'],
  ['pg_stat_a', 'pg_stat_activity'],
  ['path.jo', 'path.join'],
  ['Zen rep', 'Zen repair'],
  ['zen archrey', 'zen archery'],
  ['zurih arm', 'zürich armies'],
])('completes %s as %s', async (query, expected) => {
  expect(await texts(books, query)).toEqual([expected]);
});

test.each(['', '  ', 'zzqx', 'archery arm', '"zen art"'])('has nothing for %j', async (query) => {
  expect(await texts(books, query)).toEqual([]);
});

test('puts a word that is typed whole before its longer forms', async () => {
  expect(await texts(indexOf(['one table', 'tables', 'more tables']), 'table')).toEqual(['table', 'tables']);
});

test('obeys filters, fields and features', async () => {
  expect(await texts(books, 'zen ar', { filter: { shelf: 'b' } })).toEqual(['zen archery', 'zen art']);
  expect(await texts(books, 'ar', { fields: ['body'] })).toEqual(['art', 'argument']);
  expect((await texts(books, 'ar'))[0]).toBe('art');
  expect((await texts(books, 'ar', { fields: ['title'], ranking: { features: { sold: {} } } }))[0]).toBe('archery');
});

test('completes words in a script without spaces', async () => {
  const index = indexOf(['駅前の図書館に行きます', '빠른 데이터베이스']);
  expect(await texts(indexOf(['ทำงาน ที่บ้าน']), 'ทำ')).toEqual(['ทำงาน']);
  expect(await texts(index, '図書')).toEqual(['図書館']);
  expect(await texts(index, '데이ㅌ')).toEqual(['데이터베이스']);
});

test('never offers a query that finds nothing, and reads few blocks for a wide prefix', async () => {
  const { text, words } = babbler(13);
  const pages = Array.from({ length: 100 }, (_, at) =>
    page(`p${at}`, text(3), ...Array.from({ length: 8 }, () => text(90))),
  );
  const index = await built(pages);
  for (const query of ['s', 't', 'sa', 'mik', `${words[700]} s`, `${words[800]} ${words[20]} ka`]) {
    const suggestions = await texts(index, query);
    expect(suggestions.length, query).toBeGreaterThan(0);
    for (const suggestion of suggestions) {
      expect(suggestion.startsWith(query)).toBe(true);
      expect((await index.search(suggestion, { match: 'all', exact: true })).total).toBeGreaterThan(0);
    }
  }
  const cold = visit(index.files);
  await cold.suggest('s');
  expect(cold.reads.length).toBeLessThanOrEqual(10);
});

test('a finished word after others is not offered in another inflection', async () => {
  const suggestions = await indexOf(['delete a branch', 'delete all branches', 'delete branchless code']).suggest(
    'delete branch',
  );
  expect(suggestions.map(({ text }) => text).sort()).toEqual(['delete branch', 'delete branchless']);
});
