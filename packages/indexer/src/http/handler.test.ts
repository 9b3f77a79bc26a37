import { isBuiltin } from 'node:module';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { combineIndexes, createIndex } from '@thumbindex/core';
import fc from 'fast-check';
import { build } from 'vite';
import { describe, expect, it, vi } from 'vitest';
import { createHandler, type HandlerOptions } from './index.js';
import { caller } from './testing/calls.js';

function serve(options: HandlerOptions = { write: { token: false } }) {
  const index = createIndex({ fields: ['title', 'abstract'], store: ['title'], facets: ['year'] });
  index.add([
    { id: 1, title: 'Zen gardens', abstract: 'Raking gravel, and then raking more gravel', year: 2020 },
    { id: 'a/b c', title: 'Gravel', abstract: 'A garden path', year: 2021 },
  ]);
  const handler = createHandler(index, options);
  return { index, handler, ...caller(handler) };
}

describe('searching', () => {
  it('answers as the engine does', async () => {
    const { call, index } = serve();
    const { status, body } = await call('POST', 'search', {
      query: 'gravel',
      relevance: { k: 2, b: 0.1, d: 0.5 },
      facets: ['year'],
    });
    expect(status).toBe(200);
    expect(body).toEqual(await index.search('gravel', { ranking: { k1: 2, b: 0.1, delta: 0.5 }, facets: ['year'] }));
    expect(body.hits[0].score).not.toBe((await index.search('gravel')).hits[0].score);
    expect((await call('POST', 'suggest', { query: 'zen gar' })).body).toEqual({
      suggestions: await index.suggest('zen gar'),
    });
  });

  it('obeys properties, filter and tolerance, and lets exact win', async () => {
    const { find } = serve();
    expect(await find('gravel', { properties: ['abstract'] })).toEqual([1]);
    expect(await find('gravel', { properties: '*', filter: { year: { gt: 2020 } } })).toEqual(['a/b c']);
    expect(await find('rakinq', { tolerance: 1 })).toEqual([1]);
    expect(await find('rakinq', { tolerance: 0 })).toEqual([]);
    expect(await find('rakinq', { tolerance: 2, exact: true })).toEqual([]);
    expect(await find('garden', { exact: true })).toEqual(['a/b c']);
  });

  it('gives ten hits unless told otherwise', async () => {
    const { find, index } = serve();
    index.add(Array.from({ length: 12 }, (_, n) => ({ id: 10 + n, title: 'moss' })));
    expect(await find('moss')).toHaveLength(10);
    expect(await find('moss', { offset: 9, limit: 2 })).toEqual((await find('moss', { limit: 12 })).slice(9, 11));
  });

  it.each([
    ['{"query":', 400, 'INVALID_REQUEST', /not JSON/],
    ['[]', 400, 'INVALID_REQUEST', /not a JSON object/],
    ['{}', 400, 'INVALID_REQUEST', /"query" is missing/],
    ['{"query":"a","limt":1}', 400, 'INVALID_REQUEST', /"limt" is not a parameter.*"limit"/],
    ['{"query":"a","relevance":{"k1":1}}', 400, 'INVALID_REQUEST', /"relevance.k1".*"k"/],
    ['{"query":"a","limit":-1}', 400, 'INVALID_REQUEST', /"limit" cannot be -1.*from 0 to 1000/],
    ['{"query":"a","properties":["body"]}', 400, 'UNKNOWN_FIELD', /"body"/],
    [`{"query":${'['.repeat(5000)}${']'.repeat(5000)}}`, 400, 'INVALID_REQUEST', /nested deeper/],
    [`{"query":"${'a'.repeat(2 << 20)}"}`, 413, 'INPUT_LIMIT', /larger than the limit/],
  ])('refuses bad request %#', async (content, status, code, text) => {
    const { body, ...response } = await serve().call('POST', 'search', content);
    expect([response.status, body.error.code]).toEqual([status, code]);
    expect(`${body.error.message} ${body.error.remedy}`).toMatch(text);
  });

  it('never takes a strange query or filter for a fault of its own', async () => {
    const onError = vi.fn();
    const { call } = serve({ onError });
    const keys =
      'year $and $or $not not gt lte match term prefix wildcard fuzzy distance phrase near slop all must should mustNot fields boost';
    const { node } = fc.letrec((tie) => ({
      node: fc.dictionary(fc.constantFrom(...keys.split(' ')), tie('value'), { maxKeys: 2 }),
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(null, true, 1, -1, '', 'zen'),
        tie('node'),
        fc.array(tie('value'), { maxLength: 2 }),
      ),
    }));
    for (const value of fc.sample(node, { seed: 7, numRuns: 400 })) {
      for (const body of [{ query: value }, { query: 'zen', filter: value }]) {
        expect((await call('POST', 'search', body)).status, JSON.stringify(body)).toBeLessThan(500);
      }
    }
    expect(onError).not.toHaveBeenCalled();
  });

  it('knows its routes and their methods', async () => {
    const { call } = serve();
    expect((await call('GET', 'constructor')).status).toBe(404);
    const { status, headers } = await call('GET', 'search');
    expect([status, headers.get('allow')]).toEqual([405, 'POST']);
    expect((await call('GET', 'documents/%E0')).status).toBe(400);
    const request = new Request('http://localhost/find/search', { method: 'POST', body: '{"query":"zen"}' });
    expect((await serve({ basePath: '/find/' }).handler(request)).status).toBe(200);
  });
});

describe('writing', () => {
  it('adds, replaces and removes', async () => {
    const { call, find } = serve();
    expect(await call('POST', 'documents', { ID: '007', Title: 'Moss' })).toMatchObject({
      status: 201,
      body: { ids: ['007'] },
    });
    expect(await find('moss')).toEqual(['007']);
    expect((await call('PUT', 'documents/1', { title: 'Ferns' })).body).toEqual({ id: 1 });
    expect([await find('ferns'), await find('zen')]).toEqual([[1], []]);
    expect((await call('GET', 'documents/1')).body).toEqual({ id: 1, record: { title: 'Ferns' } });
    expect((await call('DELETE', `documents/${encodeURIComponent('a/b c')}`)).body).toEqual({ id: 'a/b c' });
    expect(await find('gravel')).toEqual([]);
  });

  it('makes an id for a document that has none', async () => {
    const { call, find } = serve();
    const { body } = await call('POST', 'documents', [{ title: 'Moss' }, { title: 'Moss' }]);
    expect(new Set(await find('moss'))).toEqual(new Set(body.ids));
    expect(new Set(body.ids).size).toBe(2);
  });

  it.each([
    ['POST', 'documents', [{ id: 2 }, { id: '1' }], 409],
    ['POST', 'documents', [{ id: 2 }, { id: '2' }], 409],
    ['POST', 'documents', [{ id: 2 }, { id: {} }], 400],
    ['POST', 'documents', [{ id: 2 }, 'text'], 400],
    ['PUT', 'documents/1', { id: 2 }, 400],
    ['PUT', 'documents/2', { title: 'a' }, 404],
    ['DELETE', 'documents/01', undefined, 404],
  ])('stores nothing for %s %s %j', async (method, route, body, status) => {
    const persist = vi.fn();
    const { call, index } = serve({ write: { token: false, persist } });
    expect((await call(method, route, body)).status).toBe(status);
    expect([index.size, persist.mock.calls]).toEqual([2, []]);
  });

  it('persists before it applies, and applies nothing if that fails', async () => {
    const seen: unknown[] = [];
    const onError = vi.fn();
    const { call, index } = serve({
      onError,
      write: {
        token: false,
        async persist(writes) {
          if (seen.push([writes, index.size]) > 1) throw new Error('/secret/disk is full');
        },
      },
    });
    await call('POST', 'documents', { id: 2 });
    const { status, body } = await call('DELETE', 'documents/2');
    expect(seen).toEqual([
      [[{ id: 2, record: { id: 2 } }], 2],
      [[{ id: 2 }], 3],
    ]);
    expect([status, body.error.code, index.has(2)]).toEqual([500, 'STORAGE', true]);
    expect(JSON.stringify(body)).not.toContain('secret');
    expect(onError.mock.calls[0][0].cause.message).toContain('secret');
  });

  it('accepts one of two requests that race for an id', async () => {
    const { call } = serve();
    const answers = await Promise.all([call('POST', 'documents', { id: 2 }), call('POST', 'documents', { id: 2 })]);
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
  });

  it('stops reading a body at the limit, though no length was stated', async () => {
    const { handler } = serve({ write: { token: false }, maxBodyBytes: 1000 });
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(100)) });
    const request = new Request('http://localhost/api/v1/documents', {
      method: 'POST',
      body,
      duplex: 'half',
    } as RequestInit);
    expect((await handler(request)).status).toBe(413);
  });
});

describe('uploading', () => {
  const DUMP =
    '<docs><doc><title>Moss</title><url>/moss</url><abstract>Soft</abstract><colour>green</colour></doc></docs>';

  it('takes several dumps, and can be repeated', async () => {
    const { upload, find } = serve();
    const files = { 'a.xml.gz': gzipSync(DUMP), 'b.jsonl': '{"ID":"1","Name":"Soft ferns"}' };
    expect((await upload(files)).body).toEqual({
      added: 1,
      replaced: 1,
      notes: ['a.xml.gz: the index has no use for colour.', expect.stringContaining('a.xml.gz has no id column')],
    });
    expect((await upload(files)).body).toMatchObject({ added: 0, replaced: 2 });
    expect(new Set(await find('soft'))).toEqual(new Set(['/moss', 1]));
  });

  it('never takes a reference for the id, which would replace another document', async () => {
    const { body } = await serve().upload({ 'a.jsonl': '{"title":"Moss","author_id":1}' });
    expect(body).toMatchObject({ added: 1, replaced: 0 });
  });

  it('takes nothing if one file is bad', async () => {
    const { upload, index } = serve();
    const { status, body } = await upload({ 'a.xml': DUMP, 'b.jsonl': '{"title":"a"}\n{"title":}' });
    expect([status, index.size]).toEqual([400, 2]);
    expect(body.error.message).toMatch(/^b.jsonl:2: /);
  });

  it('refuses what it cannot read', async () => {
    const { upload, call } = serve({ write: { token: false }, maxBodyBytes: 100_000 });
    expect((await call('POST', 'upload', {})).body.error.remedy).toContain('file[]');
    expect((await upload({ 'a.csv': 'id\n1' })).body.error.message).toContain('does not read CSV');
    expect((await upload({ 'a.json': Buffer.from('[{"title":"é"}]', 'latin1') })).body.error.message).toContain(
      'not UTF-8',
    );
    expect((await upload({ 'a.xml.gz': gzipSync(DUMP).subarray(0, 40) })).status).toBe(400);
    expect((await upload({ 'a.xml': DUMP }, { colour: 'red' })).body.error.message).toContain('not a setting');
    expect((await upload({ 'a.json.gz': gzipSync(' '.repeat(1_000_000)) })).status).toBe(413);
  });
});

describe('the guards', () => {
  const status = async (options: HandlerOptions, headers: Record<string, string>) =>
    (await serve(options).call('DELETE', 'documents/1', undefined, headers)).status;

  it('leave an index read-only unless told otherwise', async () => {
    expect(await status({}, {})).toBe(403);
    const { index } = serve();
    expect(() => createHandler(index, { write: { token: undefined as never } })).toThrow(/token/);
    expect(() => createHandler(combineIndexes([index]), { write: { token: false } })).toThrow(/cannot be written/);
  });

  it.each([
    [{ origin: 'http://localhost:8080' }, 200],
    [{ host: '[::1]:8080' }, 200],
    [{ origin: 'http://localhost:9090' }, 403],
    [{ origin: 'null' }, 403],
    [{ origin: 'https://other.example' }, 403],
    [{ host: 'other.example', origin: 'http://other.example' }, 403],
    [{ host: '127.0.0.1.other.example' }, 403],
    [{ 'x-forwarded-for': '192.0.2.1' }, 403],
  ])('with no token answer %j with %i', async (headers, expected) => {
    expect(await status({ write: { token: false }, origins: ['*'] }, headers)).toBe(expected);
  });

  it.each([
    [{ authorization: 'Bearer sesame', host: 'search.example' }, 200],
    [{ authorization: 'Bearer sesame', origin: 'https://admin.example' }, 200],
    [{ authorization: 'Bearer sesame', origin: 'https://other.example' }, 403],
    [{ authorization: 'Bearer sesam' }, 401],
    [{}, 401],
  ])('with a token answer %j with %i', async (headers, expected) => {
    expect(await status({ write: { token: 'sesame' }, origins: ['https://admin.example'] }, headers)).toBe(expected);
  });

  it('let only the listed origins read answers', async () => {
    const { call } = serve({ origins: ['https://docs.example'] });
    const allowed = async (method: string, origin: string) =>
      (await call(method, 'search', { query: 'zen' }, { origin })).headers.get('access-control-allow-origin');
    expect(await allowed('OPTIONS', 'https://docs.example')).toBe('https://docs.example');
    expect(await allowed('POST', 'https://docs.example')).toBe('https://docs.example');
    expect(await allowed('POST', 'https://other.example')).toBeNull();
  });
});

it('imports nothing from Node', async () => {
  const imports: string[] = [];
  const entry = fileURLToPath(new URL('index.ts', import.meta.url));
  await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [{ name: 'imports', enforce: 'pre', resolveId: (source) => void imports.push(source) }],
    build: { write: false, minify: false, lib: { entry, formats: ['es'] } },
  });
  expect(imports).toContain('saxes');
  expect(imports.filter(isBuiltin)).toEqual([]);
});
