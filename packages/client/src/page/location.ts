import { MANIFEST_FILE, ThumbindexError } from '@thumbindex/core';
import type { IndexLocation } from '../types.js';

/** Set by the build: true in the copy that lies in an index folder, false in the one that apps bundle. */
declare const IN_INDEX_FOLDER: boolean;

function ownFolder(): string {
  return import.meta.url.replace(/[^/?#]*([?#].*)?$/, '');
}

function defaultFolder(): string {
  if (IN_INDEX_FOLDER) return ownFolder();
  return document.querySelector<HTMLMetaElement>('meta[name=thumbindex]')?.content || '/thumbindex/';
}

/** The absolute URL of a folder, in the one spelling that keys its storage. */
function folderUrl(given: unknown): string | undefined {
  try {
    const { origin, pathname } = new URL((given as string | undefined) ?? '//', document.baseURI);
    return origin + pathname.replace(/\/?(manifest\.json)?$/, '/');
  } catch {
    return undefined;
  }
}

export function locateIndexes(
  locations: IndexLocation | readonly IndexLocation[] = defaultFolder(),
): { url: string; weight?: number }[] {
  const listed = [locations].flat();
  return (listed.length ? listed : [{}]).map((entry) => {
    const { url: given, weight } = (
      typeof entry === 'string' || entry instanceof URL ? { url: entry } : { ...entry }
    ) as {
      url?: unknown;
      weight?: number;
    };
    const url = folderUrl(given);
    if (url && !/^(null|file:)/.test(url)) return { url, weight };
    throw new ThumbindexError(
      'INVALID_OPTION',
      `No index can be fetched from ${given}.`,
      "Give its folder's HTTP URL; `thumbindex serve` serves local files.",
      given,
    );
  });
}

/** Where the worker's script is. Another site's index is only ever read, unless an app has no other source. */
export function codeFolder(firstIndexUrl: string): string {
  return IN_INDEX_FOLDER ? ownFolder() : firstIndexUrl;
}

/** In an app, a wrong URL shows first as a worker that will not start. */
export async function explainFailedStart(error: unknown, firstIndexUrl: string): Promise<unknown> {
  if (IN_INDEX_FOLDER || (error as ThumbindexError).code !== 'WORKER') return error;
  const url = firstIndexUrl + MANIFEST_FILE;
  const response = await fetch(url, { signal: AbortSignal.timeout(5000) }).catch(() => undefined);
  // A SPA fallback answers with its page.
  const missing = response?.status === 404 || (response?.ok && response.headers.get('content-type')?.includes('html'));
  if (!missing) return error;
  const remedy = 'Run `thumbindex build`, and pass the URL of the folder that it writes.';
  return new ThumbindexError('INDEX_NOT_FOUND', `There is no index at ${firstIndexUrl}.`, remedy, url);
}
