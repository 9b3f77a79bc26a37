import { describe, expect, test } from 'vitest';
import { createIndex } from '../public.js';
import { idsOf } from '../testing/indexes.js';

const shop = createIndex({ fields: ['name'], facets: ['colour', 'price', 'added', 'sizes', 'sale', 'maker.country'] });
shop.add([
  { id: 1, name: 'shirt', colour: 'red', price: 10, added: new Date('2024-01-05'), sizes: ['s', 'm'], sale: true },
  { id: 2, name: 'shirt', colour: 'blue', price: '9.5', added: '2023-12-31T23:30:00-02:00', sizes: ['m'], sale: false },
  { id: 3, name: 'shirt', colour: 'red', price: 100, added: '2022-06-01', maker: { country: 'PT' } },
  { id: 4, name: 'sock', colour: 'Émerald' },
]);

describe('a filter', () => {
  test.each([
    [{ colour: 'red' }, [1, 3]],
    [{ colour: ['blue', 'Émerald'] }, [2, 4]],
    [{ colour: [] }, []],
    [{ colour: undefined }, [1, 2, 3, 4]],
    [{ colour: { not: 'red' } }, [2, 4]],
    [{ sizes: { not: 's' } }, [2, 3, 4]],
    [{ price: '10' }, [1]],
    [{ price: { gt: 9, lt: 100 } }, [1, 2]],
    [{ price: { gte: 10, not: 100 } }, [1]],
    [{ added: { gte: '2024-01-01' } }, [1, 2]],
    [{ added: { lt: new Date('2024-01-01') } }, [3]],
    [{ added: '2024-01-05' }, [1]],
    [{ sale: 'true' }, [1]],
    [{ 'maker.country': 'PT' }, [3]],
    [{ $or: [{ sale: true }, { $not: { price: { gt: 0 } } }] }, [1, 4]],
    [{ $and: [{ sizes: 's' }, { sizes: 'm' }] }, [1]],
  ])('%j keeps %j', async (filter, expected) => {
    expect(await idsOf(shop, '', { filter })).toEqual(expected);
  });

  test.each([
    [{ color: 'red' }, 'UNKNOWN_FIELD', /"color".*colour, price/],
    [{ price: { over: 1 } }, 'INVALID_OPTION', /filter.price/],
    [{ added: { gte: new Date('never') } }, 'INVALID_OPTION', /filter.added/],
    [{ price: null }, 'INVALID_OPTION', /filter.price/],
    [{ $or: {} }, 'INVALID_OPTION', /array/],
    ['red', 'INVALID_OPTION', /object/],
  ])('%j is refused', async (filter, code, message) => {
    await expect(shop.search('shirt', { filter })).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test('leaves the scores as they were', async () => {
    const scoreOf = async (options) => (await shop.search('shirt', options)).hits[0].score;
    expect(await scoreOf({ filter: { colour: 'blue' } })).toBe(await scoreOf({}));
  });

  test('may be a function of the id', async () => {
    expect(await idsOf(shop, 'shirt', { where: (id) => id % 2 === 1 })).toEqual([1, 3]);
  });
});

test('an empty query browses only when there is something to browse by', async () => {
  expect([(await shop.search('')).total, (await shop.search(' ', { facets: true })).total]).toEqual([0, 4]);
  expect((await shop.search('?!', { facets: true })).total).toBe(0);
});

test("a facet's own selection does not hide its other values, but narrows the other facets", async () => {
  const { facets, total } = await shop.search('shirt', { filter: { colour: 'blue' }, facets: ['colour', 'sizes'] });
  expect(total).toBe(1);
  expect(facets).toEqual({
    colour: [
      { value: 'red', count: 2 },
      { value: 'blue', count: 1 },
    ],
    sizes: [{ value: 'm', count: 1 }],
  });
});

test.each([
  [{ price: 'asc' }, [2, 1, 3, 4]],
  [{ price: 'desc' }, [3, 1, 2, 4]],
  [{ added: 'desc' }, [1, 2, 3, 4]],
  [{ colour: 'asc', price: 'desc' }, [2, 4, 3, 1]],
])('sorting by %j gives %j, with records that lack the value last', async (sort, expected) => {
  expect(await idsOf(shop, '', { sort })).toEqual(expected);
  expect(await idsOf(shop, '', { sort, offset: 1, limit: 2 })).toEqual(expected.slice(1, 3));
});

test.each([
  [{ weight: 2 }, 2 * Math.log(101)],
  [{ function: 'log', lambda: 10 }, Math.log(110)],
  [{ function: 'rational', lambda: 25, weight: 3 }, 2.4],
  [{ function: 'sigmoid', lambda: 90, slope: 0.1 }, 1 / (1 + Math.exp(-1))],
])('the feature %j adds its value to the score', async (price, gain) => {
  const [plain] = (await shop.search('shirt')).hits;
  const [best] = (await shop.search('shirt', { ranking: { features: { price } } })).hits;
  expect(best.id).toBe(3);
  expect(best.score - plain.score).toBeCloseTo(gain, 9);
});

test('facets hold across the blocks of a long column', async () => {
  const index = createIndex({ fields: ['name'], facets: ['n'] });
  index.add(Array.from({ length: 66_000 }, (_, id) => ({ id, n: id % 2 ? id : undefined })));
  expect(await idsOf(index, '', { filter: { n: { gte: 65_533, lte: 65_539 } }, sort: { n: 'desc' } })).toEqual([
    65_539, 65_537, 65_535, 65_533,
  ]);
});

test.each([
  ['released', 2024, '2023-05-01'],
  ['released', '01/01/2024', '2023-05-01'],
  ['price', '$30', 12],
  ['brand', 30, 'Voltix'],
])('a range on %s from %j is refused, with an example', async (facet, gte, example) => {
  const index = createIndex({ fields: ['brand'], facets: ['released', 'price', 'brand'] });
  index.add({ id: 1, brand: 'Voltix', price: 12, released: '2023-05-01' });
  await expect(index.search('', { filter: { [facet]: { gte } } })).rejects.toMatchObject({
    code: 'INVALID_OPTION',
    remedy: expect.stringContaining(JSON.stringify(example)),
  });
});
