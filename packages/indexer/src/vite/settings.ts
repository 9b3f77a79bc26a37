import path from 'node:path';
import { ThumbindexError } from '@thumbindex/core';
import type { ResolvedConfig } from 'vite';
import { type BuildResult, buildTo } from '../build/build.js';
import { planLayout } from '../build/layout.js';
import { inputPaths, listInputs, resolvePaths } from '../config/inputs.js';
import { findConfig, loadConfig } from '../config/load.js';
import type { Config, Input } from '../config/options.js';
import { basePath, isWithin, urlPathBetween } from '../folder/paths.js';
import { repeatable } from './held-records.js';

/** The plugin's options, completed from Vite's. */
export interface Settings {
  config: Config;
  /** Whether the pages that Vite builds are indexed. */
  site: boolean;
  /** All the other inputs. */
  inputs: Input[];
  /** Their files and folders, and the module of stages. */
  watched: string[];
  /** Whether the index may be built more than once: after edits, or for each format of a library. */
  rebuilds: boolean;
  /** The index folder, relative to `outDir`. */
  out: string;
  /** Its URL, relative to `base`. */
  url: string;
}

/** Given no options, the plugin takes them from the config file that the CLI reads. */
export async function readSettings(vite: ResolvedConfig, options: Config | undefined): Promise<Settings> {
  const { build } = vite.environments.client;
  const outDir = path.resolve(vite.root, build.outDir);
  const config = options ? resolvePaths(options, vite.root) : await loadConfig(findConfig(vite.root));
  const out = path.resolve(outDir, (options ?? config).out ?? 'thumbindex');
  // A build for the server writes no index, and its outDir may stand in for the client's.
  const forServer = vite.command === 'build' && vite.build.ssr;
  if (!forServer && (out === outDir || !isWithin(outDir, out))) {
    const problem = `The index would go to ${out}, which is no folder within Vite's outDir.`;
    throw new ThumbindexError('INVALID_OPTION', problem, `Set "out" to a folder within ${outDir}.`, out);
  }
  const all = listInputs(config.input ?? outDir);
  const inputs = all.filter((input) => typeof input !== 'string' || path.resolve(input) !== outDir);
  // A base with an origin is often a CDN for the assets alone, so pages get only its path. A relative one gives none.
  const base = vite.base.startsWith('.') ? undefined : basePath(vite.base);
  return {
    config: { ...config, baseUrl: config.baseUrl || base },
    site: inputs.length < all.length,
    inputs,
    watched: [...inputPaths(inputs), config.stages ?? []].flat(),
    rebuilds: vite.command === 'serve' || Boolean(build.watch || build.lib),
    out: path.relative(outDir, out),
    url: urlPathBetween(outDir, out),
  };
}

/** Builds the index, with the site's pages taken from `siteFolder`. */
export async function buildIndex(settings: Settings, siteFolder: string, out: string): Promise<BuildResult> {
  const { config, site, url } = settings;
  const inputs = settings.rebuilds ? await Promise.all(settings.inputs.map(repeatable)) : settings.inputs;
  const input = site ? [{ folder: siteFolder, baseUrl: config.baseUrl ?? '/' }, ...inputs] : inputs;
  const options = { ...config, input, out };
  try {
    return await buildTo({ ...planLayout(options), mount: config.baseUrl ? undefined : `/${url}` }, options);
  } catch (error) {
    if (!(site && error instanceof ThumbindexError && error.code === 'NO_CONTENT')) throw error;
    const remedy = `${error.remedy} If your app renders in the browser, set the plugin's "input" to its Markdown or records.`;
    throw new ThumbindexError(error.code, error.problem, remedy, error.value);
  }
}
