import { readFileSync } from 'node:fs';
import { createSecureServer, type Http2ServerRequest, type Http2ServerResponse } from 'node:http2';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { listFiles } from '../cache.js';
import { certificate } from './certificate.js';

const TEXT_TYPES: Record<string, string | undefined> = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
};
const HEADER_BYTES = 150;
const SLICE_BYTES = 4096;
/** The "slow 4G" of Lighthouse. */
const SLOW_LINK = { rttMs: 150, bytesPerMs: 200 };
const BLANK_PAGE = Buffer.from('<!doctype html><link rel="icon" href="data:,">');

interface File {
  type: string;
  gzip: boolean;
  body: Buffer;
}

export interface Transfer {
  path: string;
  bytes: number;
  startMs: number;
  endMs?: number;
}

export function bytesOf(transfers: Transfer[]): number {
  return transfers.reduce((sum, { bytes }) => sum + bytes, 0);
}

/**
 * Serves a folder as /search/ on loopback, like a common free host: HTTP/2, gzip for text types only, and ten minutes
 * of caching.
 */
export class Host {
  /** While true, all requests share one slow link, those of workers too. */
  slow = false;
  transfers: Transfer[] = [];
  private files = new Map<string, File>();
  private linkFreeAt = 0;
  private readonly server = createSecureServer({ ...certificate(), maxSessionMemory: 1000 }, (request, response) =>
    this.answer(request, response),
  );

  /** Runs `work` with a host that serves `folder`. */
  static async serving<T>(folder: string, work: (host: Host) => Promise<T>): Promise<T> {
    const host = new Host();
    host.deploy(folder);
    await new Promise<void>((resolve) => host.server.listen(0, '127.0.0.1', resolve));
    try {
      return await work(host);
    } finally {
      host.server.close();
    }
  }

  get url(): string {
    return `https://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  /** Without the blank page and the adapter, which are the benchmark's own. */
  get fileCount(): number {
    return this.files.size - 2;
  }

  /** All that is deployed, as it is sent. */
  get totalBytes(): number {
    return [...this.files.values()].reduce((sum, { body }) => sum + body.length, 0);
  }

  deploy(folder: string): void {
    this.files = new Map([['/', { type: 'text/html', gzip: false, body: BLANK_PAGE }]]);
    for (const name of listFiles(folder)) {
      const type = TEXT_TYPES[path.extname(name)];
      const raw = readFileSync(path.join(folder, name));
      const body = type ? gzipSync(raw) : raw;
      this.files.set(`/search/${name}`, { type: type ?? 'application/octet-stream', gzip: Boolean(type), body });
    }
  }

  private async answer(request: Http2ServerRequest, response: Http2ServerResponse): Promise<void> {
    const name = decodeURIComponent(request.url.split('?')[0]);
    const file = this.files.get(name);
    const { slow } = this;
    const transfer: Transfer = {
      path: name,
      bytes: HEADER_BYTES + (file?.body.length ?? 0),
      startMs: performance.now(),
    };
    this.transfers.push(transfer);
    if (slow) await sleep(SLOW_LINK.rttMs);
    if (file) {
      response.writeHead(200, {
        'content-type': file.type,
        'cache-control': 'max-age=600',
        ...(file.gzip && { 'content-encoding': 'gzip' }),
        // Isolation gives the page precise timers and the memory API.
        'cross-origin-opener-policy': 'same-origin',
        'cross-origin-embedder-policy': 'require-corp',
      });
      if (slow) await this.trickle(file.body, response);
      else response.end(file.body);
    } else {
      response.writeHead(404).end();
    }
    transfer.endMs = performance.now();
  }

  private async trickle(body: Buffer, response: Http2ServerResponse): Promise<void> {
    // Timers fire a little late, which must not count as time that the link stood idle.
    const TIMER_SLACK_MS = 2;
    for (let at = 0; at < body.length; at += SLICE_BYTES) {
      const slice = body.subarray(at, at + SLICE_BYTES);
      const sendingMs = (slice.length + (at ? 0 : HEADER_BYTES)) / SLOW_LINK.bytesPerMs;
      this.linkFreeAt = Math.max(this.linkFreeAt, performance.now() - TIMER_SLACK_MS) + sendingMs;
      await sleep(Math.max(0, this.linkFreeAt - performance.now()));
      response.write(slice);
    }
    response.end();
  }
}
