import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { build } from '../index.js';
import { type ServerOptions, startServer } from '../serve/server.js';
import { start } from '../testing/command.js';
import { contentsOf, GARDEN, scratch } from '../testing/scratch.js';
import { mountApi } from './mount.js';
import { caller } from './testing/calls.js';

const JOURNAL = '.public.thumbindex-journal';

async function catalogue() {
  const { at, write } = scratch();
  const rebuild = async (csv: string) => {
    write({ 'plants.csv': csv });
    await build({ input: at('plants.csv'), out: at('public/thumbindex'), facets: ['price'] });
  };
  await rebuild('id,title,price\n1,Red rose,4\n2,Red tulip,2\n');
  return { at, rebuild };
}

async function serve(folder: string, options: Partial<ServerOptions> = {}) {
  const notes: string[] = [];
  const server = await startServer(folder, {
    host: '127.0.0.1',
    port: 0,
    api: true,
    onNote: (note) => notes.push(note),
    ...options,
  });
  onTestFinished(server.close);
  return { ...server, ...caller(fetch, server.url), notes };
}

describe('serve --api', () => {
  it('keeps every acknowledged write through kill -9', async () => {
    const { at } = await catalogue();
    const acknowledged: string[] = [];
    const launch = async () => {
      const server = start(at(), ['serve', 'public', '--api', '--port', '0']);
      const [, url] = await server.printed(/(http:\S+\/)api\/v1/);
      return { ...server, ...caller(fetch, url) };
    };

    for (const round of [1, 2]) {
      const { call, child, ended } = await launch();
      const change = round === 1 ? call('DELETE', 'documents/1') : call('PUT', 'documents/2', { title: 'White tulip' });
      expect((await change).status).toBe(200);
      // Killed on an acknowledgement, while other writes are under way.
      const add = async (id: string) => {
        const { status } = await call('POST', 'documents', { id, title: 'Fern' });
        if (status === 201 && acknowledged.push(id) >= round * 15) child.kill('SIGKILL');
      };
      await Promise.allSettled(Array.from({ length: 40 }, (_, n) => add(`${round}-${n}`)));
      expect((await ended).signal).toBe('SIGKILL');
    }

    const { find } = await launch();
    expect(await find('fern', { limit: 100 })).toEqual(expect.arrayContaining(acknowledged));
    expect([await find('red'), await find('white')]).toEqual([[], ['2']]);
  });

  it('lays its writes over a rebuild, while running and after a restart', async () => {
    const { at, rebuild } = await catalogue();
    const first = await serve(at('public'));
    await first.call('POST', 'documents', { id: 3, title: 'Red poppy' });
    await first.call('DELETE', 'documents/1');
    rmSync(at('public'), { recursive: true });
    await rebuild('id,title,price\n1,Red rose,4\n3,Red weed,1\n4,Red dahlia,3\n');
    expect(new Set(await first.find('red'))).toEqual(new Set([3, '4']));
    await first.close();
    expect(new Set(await (await serve(at('public'))).find('red'))).toEqual(new Set([3, '4']));
  });

  it('says so if a rebuild cannot take the writes, and keeps them', async () => {
    const { at, rebuild } = await catalogue();
    const first = await serve(at('public'));
    await first.call('POST', 'documents', { id: 3, title: 'Poppy' });
    await first.close();
    await rebuild('sku,title,price\nA,Rose,4\n');
    await expect(serve(at('public'))).rejects.toThrow(/do not fit this build.*"sku"/);
    await rebuild('id,title,price\n1,Rose,4\n');
    expect(await (await serve(at('public'))).find('poppy')).toEqual([3]);
  });

  it('adds documents to an index of pages, and changes nothing in the served folder', async () => {
    const { at } = scratch(GARDEN);
    await build({ input: at('public') });
    const before = contentsOf(at('public'));
    const { call, find, url } = await serve(at('public'));
    await call('POST', 'documents', { id: 'news', url: '/news', title: 'News', text: 'New roses are in.' });
    expect(await find('roses')).toEqual(['roses/', 'news']);
    expect((await call('DELETE', 'documents/roses/')).status).toBe(200);
    expect(await find('roses')).toEqual(['news']);

    expect(contentsOf(at('public'))).toEqual(before);
    expect(existsSync(at(JOURNAL))).toBe(true);
    for (const path of [JOURNAL, `..%2f${JOURNAL}`]) expect((await fetch(url + path)).status).toBe(404);
    await expect(serve(at('public'), { journal: at('public/writes.txt') })).rejects.toThrow(/inside the served folder/);
  });

  it('reads uploads as a build reads files', async () => {
    const { at } = await catalogue();
    const { upload, find } = await serve(at('public'));
    const files = { 'more.CSV.gz': gzipSync(Buffer.from('ID;Title;Price\r\n2;Red crème tulip;1,250\r\n', 'latin1')) };
    expect((await upload(files)).body.error).toMatchObject({
      message: expect.stringMatching(/^more.CSV.gz:2: .*could be/),
    });
    expect((await upload(files, { 'decimal-mark': ',' })).body).toMatchObject({ added: 0, replaced: 1 });
    expect(await find('crème', { filter: { price: 1.25 } })).toEqual(['2']);
  });

  it('does not let the journal grow with replaced and removed records', async () => {
    const { at } = await catalogue();
    const first = await serve(at('public'));
    await first.call('DELETE', 'documents/1');
    for (let round = 0; round < 30; round++) {
      const id = `${round}${'x'.repeat(5000)}`;
      await first.call('POST', 'documents', { id, title: 'Weed' });
      await first.call('DELETE', `documents/${id}`);
      await first.call('PUT', 'documents/2', { title: `Red tulip v${round}` });
    }
    await first.close();
    expect(statSync(at(JOURNAL)).size).toBeLessThan(90_000);
    const { find } = await serve(at('public'));
    expect([await find('red'), await find('v29'), await find('weed')]).toEqual([['2'], ['2'], []]);
  });

  it('refuses a write that it cannot store, and recovers', async () => {
    const { at } = await catalogue();
    const { call, find, notes } = await serve(at('public'));
    mkdirSync(at(`${JOURNAL}.new`));
    expect(await call('POST', 'documents', { id: 3, title: 'Poppy' })).toMatchObject({
      status: 500,
      body: { error: { code: 'STORAGE' } },
    });
    expect(await find('poppy')).toEqual([]);
    expect(notes.at(-1)).toMatch(/could not be written/);
    renameSync(at(`${JOURNAL}.new`), at('gone'));
    expect((await call('POST', 'documents', { id: 3, title: 'Poppy' })).status).toBe(201);
  });

  it('refuses a foreign Host header, and a body over the limit', async () => {
    const { at } = await catalogue();
    const { url } = await serve(at('public'));
    const status = (headers: Record<string, string>) =>
      new Promise((resolve, reject) => {
        const options = { method: 'POST', headers, agent: false };
        request(`${url}api/v1/documents`, options, (response) => resolve(response.resume().statusCode))
          .on('error', reject)
          .end('{}');
      });
    expect(await status({ host: 'other.example' })).toBe(403);
    expect(await status({ 'content-length': String(1 << 30) })).toBe(413);
    expect(readdirSync(at()).sort()).toEqual(['plants.csv', 'public']);
  });

  it.each([
    [undefined, {}, 403],
    ['sesame', {}, 401],
    ['sesame', { authorization: 'Bearer sesame' }, 200],
  ])(
    'on an address that others can reach, with the token %s and %j, answers a write with %i',
    async (token, headers, expected) => {
      const { at } = await catalogue();
      // The API is only told of the address; the test itself listens on loopback.
      const api = await mountApi({ indexDir: at('public/thumbindex'), folder: at('public'), host: '0.0.0.0', token });
      const server = createServer(api.listener).listen(0, '127.0.0.1');
      onTestFinished(() => api.close().then(() => server.close().closeAllConnections()));
      await once(server, 'listening');
      const { call, find } = caller(fetch, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      expect(await find('rose')).toEqual(['1']);
      expect((await call('DELETE', 'documents/1', undefined, headers)).status).toBe(expected);
    },
  );
});
