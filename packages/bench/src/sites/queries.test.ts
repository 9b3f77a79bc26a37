import { expect, test } from 'vitest';
import { mistypedQueries, querySets, typedQueries } from './queries.js';

const judged = ['vacuum', 'sql', 'foreign table', 'write ahead log archiving'].map((query) => ({
  query,
  grades: { [`${query}.html`]: 1 },
}));
const site = { judged, hasQuestions: false };
const texts = (set: string) =>
  querySets(site, 10)
    [set].map(({ query }) => query)
    .sort();

test('entries are names or topics by their number of words', () => {
  expect(texts('name')).toEqual(['sql', 'vacuum']);
  expect(texts('topic')).toEqual(['foreign table', 'write ahead log archiving']);
});

test('a partial query has 70% of a long last word', () => {
  expect(texts('partial')).toEqual(['vacuu', 'write ahead log archivi']);
});

test('a typo is in the longest word, and keeps the judgments', () => {
  const { typo } = querySets(site, 10);
  const slipped = typo.find(({ grades }) => grades['write ahead log archiving.html']);
  expect(slipped!.query).toMatch(/^write ahead log (?!archiving$)[a-z]{8,10}$/);
  expect(texts('typo')).not.toContain('sql');
});

test('samples are bounded, and the same each time', () => {
  expect(querySets(site, 1).name).toHaveLength(1);
  expect(querySets(site, 10)).toEqual(querySets(site, 10));
  expect(typedQueries(site, 2)).toEqual(typedQueries(site, 4).slice(0, 2));
});

test('every mistyped query differs from what was meant', () => {
  const mistyped = mistypedQueries(site, 2);
  expect(mistyped).toHaveLength(2);
  for (const query of mistyped) expect(typedQueries(site, 4)).not.toContain(query);
});
