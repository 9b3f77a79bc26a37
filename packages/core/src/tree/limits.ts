import { ThumbindexError } from '../errors.js';

export const DEEPEST_TREE = 64;
export const MOST_NODES = 4096;
/** Each reads the whole lexicon, or tries many arrangements of its words. */
export const MOST_PATTERNS = 32;
export const LONGEST_PATTERN = 256;

export function checkLimit(what: string, value: number, limit: number): void {
  if (value <= limit) return;
  throw new ThumbindexError('QUERY_LIMIT', `The query has more than ${limit} ${what}.`, 'Make it simpler.', value);
}
