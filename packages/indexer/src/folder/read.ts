import { readFileSync } from 'node:fs';
import { isAbsent } from '../failure.js';

export function readIfPresent(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw error;
  }
}
