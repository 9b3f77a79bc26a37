import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import path from 'node:path';
import { MANIFEST_FILE } from '@thumbindex/core';
import type { ViteDevServer } from 'vite';
import { affectsIndex, SETTLE_MS } from '../build/changes.js';
import { readIfPresent } from '../folder/read.js';
import { serveFolder } from '../serve/files.js';
import { gatherPages, type Pages, samePages, writePages } from './dev-pages.js';
import { logFailure, logResult } from './report.js';
import { buildIndex, type Settings } from './settings.js';

/**
 * The index of a dev server. It is built on the first request for it, in Vite's cache folder, and from then on after
 * each edit. A request waits for any build that is due, so it never gets an index older than the files.
 */
export class DevIndex {
  private readonly folder: string;
  private readonly out: string;
  private readonly url: string;
  private readonly files: RequestListener;
  private pages: Pages = new Map();
  private inputsChanged = true;
  private due = true;
  private building = Promise.resolve();
  private timer?: NodeJS.Timeout;
  /** The manifest that open pages were last given. */
  private served?: Buffer;
  private wanted = false;

  constructor(
    private readonly server: ViteDevServer,
    private readonly settings: Settings,
  ) {
    this.folder = path.join(server.config.cacheDir, 'thumbindex', encodeURIComponent(settings.url));
    this.out = path.join(this.folder, 'index');
    this.url = server.config.base + settings.url;
    this.files = serveFolder(this.out, this.url);
    const { watched } = settings;
    server.watcher.add(watched).on('all', (_event: string, file: string) => {
      const isInput = watched.some((input) => affectsIndex(input, file));
      this.inputsChanged ||= isInput;
      // Any file at all may feed a plugin that writes pages.
      if (isInput || settings.site) this.schedule();
    });
  }

  /** Answers the requests for the index folder, with its files as they are: Vite must not transform the worker. */
  async handle(request: IncomingMessage, response: ServerResponse, next: () => void): Promise<void> {
    if (!request.url?.startsWith(this.url)) return next();
    this.wanted = true;
    await this.refresh();
    if (request.url.startsWith(this.url + MANIFEST_FILE)) this.served = this.manifest();
    // A page under a cross-origin embedder policy can start only a worker that has that header too.
    for (const [name, value] of Object.entries(this.server.config.server.headers ?? {})) {
      if (value !== undefined) response.setHeader(name, value);
    }
    this.files(request, response);
  }

  async close(): Promise<void> {
    this.wanted = false;
    clearTimeout(this.timer);
    await this.building;
  }

  private schedule(): void {
    this.due = true;
    clearTimeout(this.timer);
    if (!this.wanted) return;
    this.timer = setTimeout(async () => {
      await this.refresh();
      // A page that has asked for the new index by itself does so first.
      await new Promise(setImmediate);
      if (!this.served || this.manifest()?.equals(this.served)) return;
      this.served = undefined;
      this.server.ws.send({ type: 'full-reload' });
    }, SETTLE_MS);
  }

  private refresh(): Promise<void> {
    if (this.due) {
      this.building = this.building
        .then(() => this.build())
        .catch((error: unknown) => logFailure(this.server.config.logger, error));
    }
    this.due = false;
    return this.building;
  }

  private async build(): Promise<void> {
    const pages = this.settings.site ? await gatherPages(this.server) : this.pages;
    if (!this.inputsChanged && samePages(pages, this.pages)) return;
    this.inputsChanged = false;
    this.pages = pages;
    const site = path.join(this.folder, 'site');
    await writePages(pages, site);
    const config = { ...this.settings.config, previous: undefined };
    const result = await buildIndex({ ...this.settings, config }, site, this.out);
    logResult(this.server.config.logger, { ...result, out: this.url });
  }

  private manifest(): Buffer | undefined {
    return readIfPresent(path.join(this.out, MANIFEST_FILE));
  }
}
