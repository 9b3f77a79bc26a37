import { createHash } from 'node:crypto';

export const CHECKSUM_LENGTH = 16;

/** Journals and ledgers on disk hold these, so it can never change. */
export function checksum(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, CHECKSUM_LENGTH);
}
