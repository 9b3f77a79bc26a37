import { posix } from 'node:path';
import { ThumbindexError } from '@thumbindex/core';
import { type FrontMatter, valuesOf } from './front-matter.js';

const DEFAULT_PATTERN = '{path}/';
const PLACEHOLDERS = ['path', 'dir', 'slug', 'year', 'month', 'day'];
const DATE = /^(\d{4})-(\d\d)-(\d\d)/;

export function checkUrlPattern(pattern: string): void {
  const names = [...pattern.matchAll(/\{([^}]*)\}/g)].map(([, name]: RegExpExecArray): string => name);
  const unknown = names.find((name: string): boolean => !PLACEHOLDERS.includes(name));
  if (unknown === undefined && (names.includes('path') || names.includes('slug'))) return;
  throw new ThumbindexError(
    'INVALID_OPTION',
    unknown === undefined
      ? `The URL pattern ${JSON.stringify(pattern)} has neither {path} nor {slug}, so pages would share a URL.`
      : `The URL pattern ${JSON.stringify(pattern)} has the unknown placeholder {${unknown}}.`,
    `Write it like "docs/{path}.html", with any of {${PLACEHOLDERS.join('}, {')}}.`,
    pattern,
  );
}

function undated(pattern: string): never {
  throw new ThumbindexError(
    'INVALID_INPUT',
    'It has no date for the URL pattern.',
    'Give it one such as "date: 2024-05-31" in its front matter.',
    pattern,
  );
}

function decoded(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

/** Where a Markdown file is served, relative to the site's root and not percent-encoded. */
export function pathFor(file: string, data: FrontMatter, pattern = DEFAULT_PATTERN): string {
  const [slugged] = valuesOf(data, 'slug');
  const given = [...valuesOf(data, 'permalink'), ...valuesOf(data, 'url')].find(
    (path: string): boolean => path.includes('/') && !/[{:]/.test(path),
  );
  if (given) return decoded(given).replace(/^\/+/, '');

  const { dir, name } = posix.parse(file);
  const isIndex = /^(?:_?index|readme)$/i.test(name);
  const date = DATE.exec(valuesOf(data, 'date')[0] ?? '') ?? DATE.exec(name);
  // An index file stands for its folder. Under a pattern such as {path}.html it is that folder's index.html.
  const own = isIndex ? (/\{path\}\.\w+$/.test(pattern) ? 'index' : '') : name;
  const folder = isIndex && slugged && dir ? posix.dirname(dir) : dir;
  const values: Record<string, string | undefined> = {
    path: slugged?.startsWith('/') ? slugged : `${folder}/${slugged ?? own}`,
    dir: isIndex ? posix.dirname(dir) : dir,
    slug: slugged ?? (isIndex ? posix.basename(dir) : name).replace(/^\d{4}-\d\d-\d\d-/, ''),
    year: date?.[1],
    month: date?.[2],
    day: date?.[3],
  };
  const path = pattern.replace(/\{(\w+)\}/g, (_: string, key: string): string => values[key] ?? undated(pattern));
  return posix.normalize(`/${path}`).slice(1);
}
