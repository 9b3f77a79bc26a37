import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHtml, parseStandard, parseTagged } from './parse.js';
import { findAll } from './tree.js';

/** Each text with the elements around it, apart from those that a browser adds. */
function places(element, path = []) {
  const here = /^(#document|html|body|tbody)$/.test(element.name) ? path : [...path, element.name];
  return element.children.flatMap((child) =>
    typeof child === 'string' ? [`${here.join('>')}:${child}`] : places(child, here),
  );
}

const { flow } = fc.letrec((tie) => {
  const many = (item) => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(''));
  const closed = (name, inner) => inner.map((content) => `<${name}>${content}</${name}>`);
  const open = (name, inner) =>
    fc.tuple(inner, fc.boolean()).map(([content, ends]) => `<${name}>${content}${ends ? `</${name}>` : ''}`);
  const phrase = many(fc.constantFrom('word', 'a &amp; b', '<b>bold</b>', 'x<br>y'));
  return {
    flow: many(
      fc.oneof(
        { maxDepth: 2 },
        open('p', phrase),
        closed('h2', phrase),
        closed('div', tie('flow')),
        closed('ul', many(open('li', tie('flow')))),
        closed('dl', many(fc.oneof(open('dt', phrase), open('dd', tie('flow'))))),
        closed('table', many(open('tr', many(fc.oneof(open('th', phrase), open('td', tie('flow'))))))),
      ),
    ),
  };
});

test('whichever end tags are omitted, text stands where a browser puts it', () => {
  let fast = 0;
  fc.assert(
    fc.property(flow, (body) => {
      const page = `<!doctype html><body>${body}`;
      if (parseTagged(page, false)) fast++;
      expect(places(parseHtml(page))).toEqual(places(parseStandard(page)));
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(fast).toBeGreaterThan(50);
  expect(fast).toBeLessThan(450);
});

test('icons that close themselves keep a page on the fast path', () => {
  expect(parseTagged('<p><svg><path d="M0 0"/><g><circle r="1" /></g></svg></p>', false)).toBeDefined();
});

test('a long list with no end tags is not deep', () => {
  const tree = parseHtml(`<ul>${'<li><p>item'.repeat(3000)}</ul>`);
  expect(findAll(tree, (element) => element.name === 'li')).toHaveLength(3000);
});

test('endless nesting is refused', () => {
  expect(() => parseHtml('<div>'.repeat(200_000))).toThrow(/nested more than 1000 deep/);
});
