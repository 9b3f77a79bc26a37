import path from 'node:path';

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
