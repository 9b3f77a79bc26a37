import { describe, expect, test } from 'vitest';
import { article, html, read, readOne, textOf, wordsOf } from './testing/sites.js';

const TOPICS = ['Install', 'Billing', 'Privacy', 'Support'];
const LINKS = TOPICS.map((topic) => `<a href="${topic}.html">${topic}</a>`);
const LIST = `<ul>${LINKS.map((link) => `<li>${link}</li>`).join('')}</ul>`;

/** What is indexed of the first of four pages with one layout. */
async function withLayout(layout) {
  const page = (topic) =>
    html(layout(`<h1>${topic}</h1>`, `<p>All about ${topic}.</p>`, topic), { title: `${topic} | Acme` });
  const { pages } = await read(Object.fromEntries(TOPICS.map((topic) => [`${topic}.html`, page(topic)])));
  return wordsOf(pages['Install.html']);
}

const CONTENT = 'Install\nAll about Install.';

describe('one page shows its chrome by', () => {
  const content = '<h1>Install</h1><p>All about Install.</p>';
  test.each([
    ['a main landmark', `<p>Banner</p><main><article><header>${content}</header></article></main><p>Legal</p>`],
    [
      'other landmarks',
      `<header><a href="/">Acme</a></header><nav>Menu</nav><aside>${LIST}</aside>${content}<footer>Legal</footer>`,
    ],
    [
      'roles',
      `<div role="banner">Acme</div><div role="navigation">Menu</div>${content}<div role="contentinfo">Legal</div>`,
    ],
    ['names and links', `<div id="sideBar"><b>Pages</b>${LIST}</div>${content}<div class="footer">Legal</div>`],
    [
      'page turners',
      `${content}<table><tr><td><a accesskey="p" href="a.html">Prev</a><td><a rel="next" href="b.html">Next</a><tr><td>Billing</table>`,
    ],
    [
      'links to its own parts',
      `${content}<dl><dt><a href="page.html#a">One</a></dt><dt><a href="#b">Two</a></dt></dl>`,
    ],
    [
      'sections outside its main landmark',
      `<nav>Menu</nav><main><h1>Install</h1></main><section>All about Install.</section>`,
    ],
    ['an empty main landmark', `<main id="app"></main>${content}`],
  ])('%s', async (_, body) => {
    expect(wordsOf(await readOne(html(body)))).toBe(CONTENT);
  });
});

describe('a site shows its chrome by repeating', () => {
  test.each([
    ['unnamed blocks', (h1, text) => `<div>Acme makes widgets</div><div>${h1}${text}</div><div>Call us today</div>`],
    ['table cells', (h1, text) => `<table><tr><td>${LINKS.join('<br>')}</td><td>${h1}${text}</td></tr></table>`],
    ['loose text', (h1, text) => `${LINKS.join(' | ')}${h1}${text}<hr>Made by Acme`],
    ['a trail of titles', (h1, text, topic) => `<div><a href="/">Home</a> › <b>${topic}</b></div>${h1}${text}`],
    ['a heading with its name', (h1, text) => `<div><h1>Acme</h1></div><div>${h1}${text}</div>`],
    [
      'a block in the main landmark',
      (h1, text, topic) =>
        `<main>${h1}${text}<div><a href="https://example.org/${topic}">Edit this page</a></div></main>`,
    ],
    ['the label of a fold', (h1, text) => `<main>${h1}<details><summary>Show more</summary>${text}</details></main>`],
    ['a table of contents', (h1, text, topic) => `<main>${h1}${text}${topic === 'Install' ? LIST : ''}</main>`],
  ])('%s', async (_, layout) => {
    expect(await withLayout(layout)).toBe(CONTENT);
  });

  test('also where only some pages have a label', async () => {
    const side = (at) => `<div>${at < 3 ? '<b>Topics</b>' : ''}<a href="#a">Part ${at}</a><p>Report a bug</p></div>`;
    const pages = Array.from({ length: 8 }, (_, at) => [
      `${at}.html`,
      html(`${side(at)}<h1>Page ${at}</h1><p>Text</p>`),
    ]);
    expect(wordsOf((await read(Object.fromEntries(pages))).documents[0])).toBe('Page 0\nText');
  });

  test('also where pages have no heading', async () => {
    expect(await withLayout((_, text) => `<div>Acme makes widgets</div><div>${text}</div>`)).toBe('All about Install.');
  });
});

describe('content stays', () => {
  test.each([
    ['a paragraph that repeats', (h1, text) => `${h1}${text}<p>Ships today</p>`, 'Ships today'],
    [
      'a section that repeats',
      (h1, text) => `<main>${h1}${text}<div><h2 id="l">Licence</h2>MIT</div></main>`,
      'Licence\nMIT',
    ],
    [
      'labels with values',
      (h1, text, topic) => `${h1}${text}<div><b>Product code</b> ${topic}-1</div>`,
      'Product code Install-1',
    ],
    [
      'a sidebar with prose',
      (h1, text, topic) => `${h1}${text}<div class="sidebar">More on ${topic}</div>`,
      'More on Install',
    ],
  ])('%s', async (_, layout, extra) => {
    expect(await withLayout(layout)).toBe(`${CONTENT}\n${extra}`);
  });

  test('all that a page says, even if every page says it', async () => {
    expect(await withLayout((h1) => `<main>${h1}<div>Coming soon</div></main>`)).toBe('Install\nComing soon');
    expect(await withLayout((h1) => `${h1}<div>Coming soon</div><div>Legal</div>`)).toBe('Install\nComing soon');
  });

  test('a few words before many links', async () => {
    const layout = (h1, _, topic) => `${h1}<div><p>${topic}?</p>${LIST.repeat(4)}</div>`;
    expect(await withLayout(layout)).toBe('Install\nInstall?');
  });

  test('a footnote that is mostly links', async () => {
    expect(await textOf(`<aside><p>${LINKS[0]} needs ${LINKS[1]}</p></aside>`)).toBe('Install needs Billing');
  });

  test('a list of links in words of its own', async () => {
    expect(await textOf(LIST)).toBe(TOPICS.join('\n'));
  });
});

test('a back-of-book index lends its words to the pages, and does not compete with them', async () => {
  const entries = Array.from({ length: 50 }, (_, at) => `<li><a href="a.html">term ${at}</a></li>`).join('');
  const { pages } = await read({ 'a.html': article('A'), 'terms.html': article('Terms', `<ul>${entries}</ul>`) });
  expect(wordsOf(pages['terms.html'])).toBe('Terms');
  expect(pages['a.html'].sections[0].links).toHaveLength(50);
});

test('a line of labelled links to the next page is left out, but a sentence with one stays', async () => {
  const links = '<a href="b.html" rel="next">Tables</a>, Up: <a href="a.html">Manual</a>';
  expect(await textOf(`<p>Next: ${links}</p><p>Body</p>`)).toBe('Body');
  expect(await textOf('<p>Read <a href="b.html" rel="next">on</a> or <a href="a.html">back</a>.</p>')).toBe(
    'Read on or back.',
  );
});
