import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';

const TYPES: Record<string, string> = {
  '.bin': 'application/octet-stream',
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webmanifest': 'application/manifest+json',
};

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array | string;
  /** Close the connection after this many bytes of the body. At 0, not even the headers are sent. */
  dropAfter?: number;
}

/** Changes the reply that a good host would give, or delays it by returning a promise. */
export type Misbehaviour = (reply: Reply, path: string) => unknown;

export interface HostOptions {
  /** The sub-path that the folder is served under, such as `/docs/`. */
  base?: string;
  /** Added to every reply, or replacing the defaults: no caching, and `default-src 'self'`. */
  headers?: Record<string, string>;
}

/** A static host on loopback that logs its requests and can be told to misbehave. */
export class Host {
  /** The path and query of every request so far. */
  readonly requests: string[] = [];
  /** While true, every connection is dropped, for workers and service workers too. */
  down = false;
  private readonly rules = new Set<{ pattern: RegExp; act: Misbehaviour; times: number }>();
  private readonly server = createServer(async (request, response) => {
    this.requests.push(request.url!);
    const { body, dropAfter, headers, status } = await this.reply(new URL(request.url!, this.origin).pathname);
    if (this.down || dropAfter === 0) return response.destroy();
    const bytes = Buffer.from(body);
    response.writeHead(status, { ...headers, 'content-length': bytes.length });
    if (dropAfter) response.write(bytes.subarray(0, dropAfter), () => response.destroy());
    else response.end(bytes);
  });
  private port = 0;

  private constructor(
    /** The folder being served. Set it to switch to another deploy at once. */
    public dir: string,
    private readonly options: HostOptions,
  ) {}

  static async start(dir: string, options: HostOptions = {}): Promise<Host> {
    const host = new Host(dir, options);
    await new Promise<void>((resolve) => host.server.listen(0, '127.0.0.1', resolve));
    host.port = (host.server.address() as AddressInfo).port;
    return host;
  }

  get origin(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  /** The site's root, with a slash at the end. */
  get url(): string {
    return this.origin + (this.options.base ?? '/');
  }

  requested(pattern: RegExp): string[] {
    return this.requests.filter((request) => pattern.test(request));
  }

  /** Applies `act` to the next `times` replies whose path matches. Returns a function that ends this. */
  misbehave(pattern: RegExp, act: Misbehaviour, times = Number.POSITIVE_INFINITY): () => void {
    const rule = { pattern, act, times };
    this.rules.add(rule);
    return () => this.rules.delete(rule);
  }

  /** Holds back the replies whose path matches, except the first `spared`, until the returned function is called. */
  hold(pattern: RegExp, spared = 0): () => void {
    let release!: () => void;
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    let seen = 0;
    this.misbehave(pattern, () => ++seen > spared && released);
    return release;
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private async reply(pathname: string): Promise<Reply> {
    const reply = this.read(pathname);
    reply.headers = {
      'cache-control': 'no-store',
      'content-security-policy': "default-src 'self'",
      ...reply.headers,
      ...this.options.headers,
    };
    for (const rule of [...this.rules]) {
      if (rule.pattern.test(pathname) && rule.times-- > 0) await rule.act(reply, pathname);
    }
    return reply;
  }

  private read(pathname: string): Reply {
    if (pathname === '/favicon.ico') return { status: 204, headers: {}, body: '' };
    const base = this.options.base ?? '/';
    try {
      const name = decodeURIComponent(pathname).replace(/\/$/, '/index.html');
      if (name.startsWith(base)) {
        const body = readFileSync(path.join(this.dir, path.normalize(name.slice(base.length - 1))));
        return { status: 200, headers: { 'content-type': TYPES[path.extname(name)] ?? 'text/plain' }, body };
      }
    } catch {
      // Whatever cannot be read is not found.
    }
    return { status: 404, headers: { 'content-type': 'text/plain' }, body: 'Not found' };
  }
}
