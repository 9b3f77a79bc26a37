import path from 'node:path';
import type { HtmlTagDescriptor, Plugin, ResolvedConfig, Rolldown, ViteDevServer } from 'vite';
import type { Config } from '../config/options.js';
import { checkConfig } from '../config/validate.js';
import { isWithin } from '../folder/paths.js';
import type { DevIndex } from './dev-index.js';
import { useBehindGuards } from './middleware.js';
import { logResult } from './report.js';
import { buildIndex, readSettings, type Settings } from './settings.js';

export interface PluginOptions extends Config {
  /** Relative to Vite's root. Default: Vite's `outDir`, which stands for the site in dev too. */
  input?: Config['input'];
  /** The index folder, relative to `outDir`. Default `thumbindex`. */
  out?: string;
}

const NAME = 'thumbindex';

/** Indexes the site after `vite build`, and serves an index that follows edits in `vite dev`. */
export default function thumbindex(options?: PluginOptions): Plugin {
  checkConfig(options ?? {}, 'the call of the Vite plugin');
  const identity = {};
  let vite: ResolvedConfig;
  let settings: Settings;
  let outputsWritten = 0;
  let dev: DevIndex | undefined;

  /** Of several indexes in one app, the first is the one that needs no URL. */
  const isFirst = (): boolean => vite.plugins.find(({ name }) => name === NAME)?.api === identity;

  return {
    name: NAME,
    api: identity,

    async configResolved(resolved: ResolvedConfig): Promise<void> {
      vite = resolved;
      settings = await readSettings(vite, options);
    },

    // The script tag that works on any other site names a file that does not exist until Vite has finished.
    resolveId: {
      order: 'pre',
      async handler(id: string): Promise<Rolldown.ResolveIdResult> {
        const entry = ['search-box', 'client'].find((name) => id === `/${settings.url}${name}.js`);
        return entry && isFirst() ? this.resolve(`thumbindex/${entry}`, path.join(vite.root, 'index.html')) : null;
      },
    },

    transformIndexHtml(_html: string, page: { path: string }): HtmlTagDescriptor[] {
      const toRoot = '../'.repeat(page.path.split('/').length - 2) || './';
      const content = (vite.base.startsWith('.') ? toRoot : vite.base) + settings.url;
      return isFirst() ? [{ tag: 'meta', attrs: { name: NAME, content }, injectTo: 'head' }] : [];
    },

    async configureServer(server: ViteDevServer): Promise<() => void> {
      dev = new (await import('./dev-index.js')).DevIndex(server, settings);
      return useBehindGuards(server, dev.handle.bind(dev));
    },

    buildStart(): void {
      if (vite.command !== 'build' || !this.meta.watchMode) return;
      const outDir = path.resolve(vite.root, this.environment.config.build.outDir);
      // To watch a folder that holds the output would be to build for ever.
      for (const input of settings.watched) if (!isWithin(input, outDir)) this.addWatchFile(input);
    },

    // A build that failed may have written only some of its outputs.
    watchChange(): void {
      outputsWritten = 0;
    },

    // Service-worker plugins list the output later, in closeBundle, and so they see the index.
    writeBundle: {
      order: 'post',
      sequential: true,
      async handler({ dir }: { dir?: string }): Promise<void> {
        const { name, config } = this.environment;
        if (name !== 'client' || !dir) return;
        // Of several outputs, as with the plugin for legacy browsers, the last has the finished pages.
        outputsWritten += 1;
        if (outputsWritten % ([config.build.rollupOptions.output].flat().length || 1)) return;
        const result = await buildIndex(settings, dir, path.join(dir, settings.out));
        logResult(vite.logger, { ...result, out: path.relative('.', result.out) });
      },
    },

    async closeBundle(): Promise<void> {
      await dev?.close();
    },
  };
}

export { thumbindex };
