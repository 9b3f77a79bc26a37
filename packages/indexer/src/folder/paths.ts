import path from 'node:path';
import { ThumbindexError } from '@thumbindex/core';

const ANY_ORIGIN = 'http://localhost';

/** The id of the page whose path is empty. */
export const HOME_PAGE = 'index.html';

/** Whether `file` is `folder` or lies below it, by their names alone. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** The URL path from `folder` down to `subfolder`: empty, or with a slash at the end. */
export function urlPathBetween(folder: string, subfolder: string): string {
  const names = path.relative(folder, subfolder).split(path.sep).filter(Boolean);
  return names.map((name) => `${encodeURIComponent(name)}/`).join('');
}

export function withSlash(url: string): string {
  return url.endsWith('/') ? url : `${url}/`;
}

/** The path of a base URL, percent-encoded and with a slash at each end. */
export function basePath(baseUrl: string): string {
  const pathname = URL.canParse(baseUrl, ANY_ORIGIN) && new URL(baseUrl, ANY_ORIGIN).pathname;
  if (pathname) return pathname.replace(/\/*$/, '/');
  throw new ThumbindexError(
    'INVALID_OPTION',
    `The base URL "${baseUrl}" is no URL.`,
    'Write it as /docs/ or https://example.com/docs/.',
    baseUrl,
  );
}
