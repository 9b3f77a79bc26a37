import type { Page } from '@playwright/test';
import type { SearchOptions } from '@thumbindex/core';
import type { Client, ConnectOptions, connect } from '../../packages/client/src/index.js';
import type { Host } from '../support/host.js';

declare global {
  var client: Client;
  var thumbindex: { connect: typeof connect };
  /** Resolves to the promise's value, or to what it was rejected with. */
  function outcome(promise: Promise<unknown>): Promise<unknown>;
}

export const BLOCKS = /\/blocks\//;
export const MANIFEST = /\/manifest\.json/;
export const INDEX_DATA = /\/blocks\/|\/manifest\.json/;
export const WORKER = /\/worker\.js/;
/** What Chromium logs for a request that fails. */
export const FAILED_REQUEST = /Failed to load resource/;

/** Opens the site's home page and loads the client's script, without connecting. */
export async function load(page: Page, host: Host, script = `${host.url}thumbindex/client.js`): Promise<void> {
  await page.goto(host.url);
  await page.evaluate(async (url) => {
    globalThis.thumbindex = await import(url);
    globalThis.outcome = (promise) =>
      promise.catch(({ name, code, value, remedy, message }) => ({ name, code, value, remedy, message }));
  }, script);
}

/** Opens the site's home page, and leaves a connection in the global `client`. */
export async function visit(page: Page, host: Host, options?: ConnectOptions, script?: string): Promise<Page> {
  await load(page, host, script);
  await page.evaluate(async (options) => {
    globalThis.client = await thumbindex.connect(undefined, options);
  }, options);
  return page;
}

/** The titles of the hits, or the error's code. */
export function titles(page: Page, query: string, options: Omit<SearchOptions, 'signal'> = {}): Promise<unknown> {
  return page.evaluate(
    ([query, options]) =>
      client.search(query, JSON.parse(options)).then(
        ({ hits }) => hits.map((hit) => hit.title),
        (error) => error.code ?? String(error),
      ),
    [query, JSON.stringify(options)],
  );
}

/** The names of the blocks in IndexedDB. */
export function storedBlocks(page: Page, host: Host): Promise<string[]> {
  return page.evaluate(async (name) => {
    if (!(await indexedDB.databases()).some((database) => database.name === name)) return [];
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await result(indexedDB.open(name));
    const keys = await result(database.transaction('blocks').objectStore('blocks').getAllKeys());
    database.close();
    return keys as string[];
  }, databaseOf(host));
}

export function databaseOf(host: Host): string {
  return `thumbindex:${host.url}thumbindex/`;
}

export function blockNames(files: string[]): string[] {
  return [...new Set(files.map((file) => file.replace(/^.*\/|\.bin$/g, '')))].sort();
}

/** Whether every block fetched so far is in IndexedDB. */
export async function allStored(page: Page, host: Host): Promise<boolean> {
  const stored = await storedBlocks(page, host);
  return blockNames(host.requested(BLOCKS)).every((name) => stored.includes(name));
}

/** Runs `code` in the worker before the worker's own script. */
export function patchWorker(host: Host, code: string, times?: number): () => void {
  return host.misbehave(
    WORKER,
    (reply) => {
      reply.body = `${code};\n${reply.body}`;
    },
    times,
  );
}
