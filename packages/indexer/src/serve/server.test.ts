import { symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { build } from '../index.js';
import { type Files, GARDEN, scratch } from '../testing/scratch.js';
import { type ServerOptions, startServer } from './server.js';

async function serve(folder: string, options: Partial<ServerOptions> = {}) {
  const server = await startServer(folder, { host: '127.0.0.1', port: 0, ...options });
  onTestFinished(server.close);
  /** Sends the path as it is written, which fetch would not. */
  const request = (path: string) =>
    new Promise<{ status?: number; type?: string; location?: string; body: string }>((resolve, reject) => {
      get(server.url, { path }, async (response) => {
        const { 'content-type': type, location } = response.headers;
        resolve({ status: response.statusCode, type, location, body: await text(response) });
      }).on('error', reject);
    });
  return { ...server, request };
}

async function served(files: Files) {
  const { at } = scratch(files);
  return { at, ...(await serve(at('public'))) };
}

it('serves pages as a static host does', async () => {
  const { request } = await served({ ...GARDEN, 'public/a b#50%?é.html': 'odd', 'public/x.js': '1' });
  expect(await request('/')).toMatchObject({ status: 200, type: 'text/html', body: GARDEN['public/index.html'] });
  expect(await request('/tulips')).toMatchObject({ body: GARDEN['public/tulips.html'] });
  expect(await request('/roses?q=1')).toMatchObject({ status: 302, location: './roses/?q=1' });
  expect(await request(`/${encodeURIComponent('a b#50%?é.html')}`)).toMatchObject({ body: 'odd' });
  expect((await request('/x.js?v=2')).type).toMatch(/^text\/javascript/);
  expect((await request('/missing')).status).toBe(404);
});

it('serves under a base, and leads there', async () => {
  const { request, url } = await serve(scratch(GARDEN).at('public'), { baseUrl: 'https://example.com/my garden' });
  expect(url).toMatch(/^http:\/\/127.0.0.1:\d+\/my%20garden\/$/);
  expect(await request('/my%20garden/roses/')).toMatchObject({ body: GARDEN['public/roses/index.html'] });
  expect(await request('/')).toMatchObject({ status: 302, location: '/my%20garden/' });
  expect((await request('/roses/')).status).toBe(404);
});

it("answers with the site's own 404 page", async () => {
  const { request } = await served({ 'public/404.html': 'Lost?' });
  expect(await request('/missing')).toMatchObject({ status: 404, body: 'Lost?' });
});

it('serves nothing hidden, and nothing outside its folder', async () => {
  const { at, request } = await served({
    ...GARDEN,
    'secret.txt': 'secret',
    'public-not/secret.txt': 'secret',
    'public/.env': 'secret',
  });
  symlinkSync(at('secret.txt'), at('public/link.txt'));
  symlinkSync(at('public-not'), at('public/linked'));
  symlinkSync(at('public/tulips.html'), at('public/inside.html'));
  const paths = [
    '/../secret.txt',
    '/%2e%2e/secret.txt',
    '/..%2fsecret.txt',
    '/..%5csecret.txt',
    `/${at('secret.txt')}`,
  ];
  for (const path of [...paths, '/link.txt', '/linked/secret.txt', '/.env', '/%00', '/%E0%A4%A']) {
    expect([400, 404], path).toContain((await request(path)).status);
  }
  expect((await request('/inside.html')).status).toBe(200);
});

it('says when the port is taken or the folder is missing', async () => {
  const { at, url } = await served(GARDEN);
  await expect(serve(at('public'), { port: Number(new URL(url).port) })).rejects.toThrow(/in use.*--port/);
  await expect(serve(at('nowhere'))).rejects.toMatchObject({ code: 'INPUT_NOT_FOUND' });
});

it('says so when the site has no index yet', async () => {
  const { at } = scratch(GARDEN);
  const notes: string[] = [];
  await serve(at('public'), { onNote: (note) => notes.push(note) });
  await build({ input: at('public') });
  await serve(at('public'), { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringMatching(/no index.*thumbindex build/)]);
});

it("mounts the API beside the site's own pages under /api/", async () => {
  const { at } = scratch({ ...GARDEN, 'public/api/index.html': GARDEN['public/index.html'] });
  await build({ input: at('public') });
  const { url, request } = await serve(at('public'), { api: true });
  const response = await fetch(`${url}api/v1/search`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: 'bulbs' }),
  });
  expect((await response.json()).hits).toMatchObject([{ url: '/tulips.html' }]);
  expect((await request('/api/')).status).toBe(200);
});
