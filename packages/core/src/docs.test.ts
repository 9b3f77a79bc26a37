import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as thumbindex from './public.js';

const AsyncFunction = (async () => {}).constructor;

// A page's `js` blocks run as one program, and `expression; // → value` is an assertion.
test.each(['api', 'queries', 'migrating'])('the examples in docs/%s.md give what they say', async (name) => {
  const page = readFileSync(new URL(`../../../docs/${name}.md`, import.meta.url), 'utf8');
  const program = Array.from(page.matchAll(/^```js\n(.*?)^```/gms), ([, code]) => code)
    .join('')
    .replace(/^import (\{.*\}) from 'thumbindex';$/gm, 'const $1 = thumbindex;')
    .replace(/^(.*); \/\/ → (.*)$/gm, 'expect($1).toEqual($2);');
  expect.assertions(page.split('// →').length - 1);
  await new AsyncFunction('thumbindex', 'expect', program)(thumbindex, expect);
});
