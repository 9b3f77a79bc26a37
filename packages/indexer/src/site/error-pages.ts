import type { Page, Part } from '../html/index.js';
import { languageOfName } from './languages.js';

const ERROR_PAGE = /^(|.*\/)(404|not[-_]?found)((?:\/index)?(?:\.[\w-]+)+)$/i;
const MAX_MESSAGE = 300;

/** Whether a page is what the host shows for a missing one, rather than number 404 of a series or a text about it. */
export function isErrorPage({ file, head, parts }: Page, files: Set<string>): boolean {
  const [, folder, name, ending] = ERROR_PAGE.exec(file) ?? [];
  if (!name || (files.has(`${folder}403${ending}`) && files.has(`${folder}405${ending}`))) return false;
  if (name === '404' && (!folder || languageOfName(folder.slice(0, -1)))) return true;
  const length = parts.reduce((sum: number, part: Part): number => sum + part.text.length, 0);
  const saysSo = /\b404\b|not found/i.test(head.title ?? '');
  return saysSo && (!folder || length <= MAX_MESSAGE);
}
