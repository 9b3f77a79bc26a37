import fc from 'fast-check';
import { expect, test } from 'vitest';
import { directionOf, nearFirstMark } from './text.js';

test('trimming an excerpt brings its first mark near the start, and keeps what is marked', () => {
  const piece = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '字', '😀'), maxLength: 80, size: 'max' });
  const property = fc.property(piece, piece, fc.integer({ min: 1, max: 60 }), (before, between, lead) => {
    const second = before.length + 3 + between.length;
    const { text, marks } = nearFirstMark(
      {
        text: `${before}one${between}two`,
        marks: [
          [before.length, before.length + 3],
          [second, second + 3],
        ],
      },
      lead,
    );
    expect(marks.map((range) => text.slice(...range))).toEqual(['one', 'two']);
    expect(marks[0][0]).toBeLessThanOrEqual(lead + 1);
    expect(text).not.toMatch(/\p{Surrogate}/u);
  });
  fc.assert(property, { seed: 1 });
});

test('trimming cuts between words', () => {
  expect(nearFirstMark({ text: 'the quick brown fox', marks: [[16, 19]] }, 9).text).toBe('…brown fox');
});

test('a result that only starts in Latin letters follows the page', () => {
  expect(['Install', '6.2 تثبيت APT', 'APT تثبيت'].map(directionOf)).toEqual(['ltr', 'rtl', undefined]);
});
