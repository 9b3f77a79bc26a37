import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { renderMarkdown } from '../demo/site/markdown.js';

const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((file) =>
  file.endsWith('.md'),
);

function read(file: string) {
  const targets: string[] = [];
  const note = (target: string) => {
    targets.push(target);
    return target;
  };
  const { html } = renderMarkdown(readFileSync(file, 'utf8'), { page: note, image: note });
  return { targets, anchors: [...html.matchAll(/<h\d id="([^"]*)"/g)].map(([, id]) => id) };
}

function resolves(from: string, target: string) {
  const [name, anchor] = target.split('#').map(decodeURIComponent);
  const file = name ? path.join(path.dirname(from), name) : from;
  return existsSync(file) && (!anchor || read(file).anchors.includes(anchor));
}

it.each(PAGES)('every relative link and anchor in %s resolves', (file) => {
  const relative = read(file).targets.filter((target) => !URL.canParse(target));
  expect(relative.filter((target) => !resolves(file, target))).toEqual([]);
});
