import { expect, test } from 'vitest';
import { recordQueries, shortRecords, vocabulary } from './generator.js';

const records = [...shortRecords(5000)];

test('the vocabulary has 10 × n^0.75 distinct words', () => {
  expect(new Set(vocabulary(10_000)).size).toBe(10_000);
  expect(vocabulary(16)).toHaveLength(80);
});

test('records have 2 to 4 and 6 to 10 words, and are the same each time', () => {
  const lengths = (field: 'title' | 'text') => new Set(records.map((record) => record[field].split(' ').length));
  expect(lengths('title')).toEqual(new Set([2, 3, 4]));
  expect(lengths('text')).toEqual(new Set([6, 7, 8, 9, 10]));
  expect([...shortRecords(5000)]).toEqual(records);
});

test("a word's frequency falls in proportion to its rank", () => {
  const words = records.flatMap(({ text }) => text.split(' '));
  const ranked = vocabulary(5000);
  const count = (rank: number) => words.filter((word) => word === ranked[rank - 1]).length;
  for (const rank of [2, 5, 10]) expect((count(rank) * rank) / count(1)).toBeCloseTo(1, 0.5);
});

test('queries are one or two words of a record', () => {
  const queries = recordQueries(5000, 4);
  expect(queries.map((query) => query.split(' ').length)).toEqual([1, 2, 1, 2]);
  for (const query of queries) {
    expect(records.some(({ title, text }) => ` ${title} ${text} `.includes(` ${query} `))).toBe(true);
  }
});
