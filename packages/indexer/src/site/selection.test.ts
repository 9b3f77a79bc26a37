import { describe, expect, test } from 'vitest';
import { article, html, read, wordsOf } from './testing/sites.js';

const meta = (attributes) => ({ head: `<meta ${attributes}>` });

test('noindex pages stay out, unless asked for', async () => {
  const files = {
    'a.html': article('A', undefined, meta('name="ROBOTS" content="nofollow,NOINDEX"')),
    'b.html': article('B', undefined, meta('name="robots" content="index, max-image-preview:none"')),
  };
  expect(await read(files)).toMatchObject({ ids: ['b.html'], skipped: { noindex: ['a.html'] } });
  expect((await read(files, { includeNoindex: true })).ids).toHaveLength(2);
});

test('redirects stay out, but not pages that reload', async () => {
  const site = await read({
    'moved.html': article('Moved', undefined, meta('http-equiv="refresh" content="0; URL=\'live.html\'"')),
    'script.html': html('<script>location.replace("live.html")</script>Wait', { title: 'Redirecting' }),
    'live.html': article('Live', undefined, meta('http-equiv="refresh" content="5"')),
    'plain.html': article('Plain', undefined, {
      head: '<noscript><meta http-equiv="refresh" content="0; url=a.html"></noscript>',
    }),
  });
  expect(site).toMatchObject({
    ids: ['live.html', 'plain.html'],
    skipped: { redirect: ['moved.html', 'script.html'] },
  });
});

test('error pages stay out, but not a page about them or one numbered 404', async () => {
  const errors = ['404.html', 'book/404.html', 'de/404/index.html'];
  const numbered = [403, 404, 405].map((number) => [`strips/${number}.html`, article(`Strip ${number}`)]);
  const { skipped } = await read({
    ...Object.fromEntries([...errors.map((file) => [file, article('Page not found')]), ...numbered]),
    'status/404.html': article('404 Not Found', `<p>${'The server has no such resource. '.repeat(20)}</p>`),
  });
  expect(skipped).toEqual({ 404: errors });
});

test('when nothing is left, the error says why and names the override', async () => {
  await expect(
    read({
      'a.html': article('A', undefined, meta('name="robots" content="noindex"')),
      'app.html': html('<div id="app"></div>'),
    }),
  ).rejects.toMatchObject({
    code: 'NO_CONTENT',
    problem: expect.stringContaining('(noindex: 1, empty: 1)'),
    remedy: expect.stringMatching(/--include-noindex.*prerender/),
  });
});

describe('copies', () => {
  const topics = ['tea', 'milk', 'sugar'];
  const text = (topic) => `<p>${`There is much to say about ${topic}. `.repeat(10)}</p>`;
  const originals = Object.fromEntries(topics.map((topic) => [`${topic}.html`, article(topic, text(topic))]));
  const everything = topics.map((topic) => `<h2>${topic}</h2>${text(topic)}`).join('');

  test.each([
    ['a single-page edition', 'all.html', article('Manual', everything)],
    ['a print version', 'print/tea.html', article('Print: tea', text('tea'))],
    ['an equal page', 'old/tea.html', originals['tea.html']],
    [
      'a page that names its original',
      't.html',
      article('tea', '<p>Short</p>', { head: '<link rel="canonical" href="https://example.org/tea.html">' }),
    ],
  ])('%s gives way', async (_, file, content) => {
    expect((await read({ ...originals, [file]: content })).skipped).toEqual({ copy: [file] });
  });

  test('a front page that shows whole posts keeps its own words', async () => {
    const { pages } = await read({ ...originals, 'index.html': article('Blog', `<p>Welcome</p>${everything}`) });
    expect(wordsOf(pages['index.html'])).toBe('Blog\nWelcome');
  });

  test('a page about printing, a wrong canonical link and a translation are none', async () => {
    const { skipped } = await read({
      ...originals,
      'print.html': article('print()', text('printing')),
      'coffee.html': article('coffee', text('coffee'), { head: '<link rel="canonical" href="/tea.html">' }),
      'de/tea.html': article('tea', text('tea'), { lang: 'de' }),
    });
    expect(skipped).toEqual({});
  });
});

describe('languages', () => {
  async function languagesOf(files, options = {}) {
    const pages = Object.entries(files).map(([file, lang]) => [file, article(file, undefined, { lang })]);
    return (await read(Object.fromEntries(pages), options)).documents.map(({ language }) => language);
  }

  test('are those that pages declare, else the option, else the usual one', async () => {
    const files = { 'a.html': 'pt_br', 'b.html': 'PT-BR', 'c.html': '{{ lang }}' };
    expect(await languagesOf(files)).toEqual(['pt-BR', 'pt-BR', 'pt-BR']);
    expect(await languagesOf(files, { language: 'fr' })).toEqual(['pt-BR', 'pt-BR', 'fr']);
  });

  test('come from the names of files and of parallel folders', async () => {
    expect(await languagesOf({ 'a.html.de': '', 'a.html.ja.utf8': '', 'a.html.br': '', 'a.html.gz': '' })).toEqual([
      'de',
      'ja',
    ]);
    expect(await languagesOf({ 'de-DE/a.html': '', 'it/staff.html': '', 'ru/a.html': '', 'ru/b.html': '' })).toEqual([
      'de-DE',
      undefined,
      'ru',
      'ru',
    ]);
  });

  test('that the script contradicts get a warning', async () => {
    const text = '<p>Этот раздел описывает установку и настройку сервера.</p>';
    const { warnings } = await read({ 'a.html': article('A', text), 'b.html': article('B', text, { lang: 'ru' }) });
    expect(warnings).toEqual([expect.stringMatching(/^a.html: Read as "en", but mostly in another script/)]);
  });
});
