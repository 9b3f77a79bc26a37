import { ThumbindexError } from '@thumbindex/core';

/** The message of whatever was thrown, on one line. */
export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\s+/g, ' ').trim();
}

/** The code of a failed system call, such as ENOENT. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error ? (error as NodeJS.ErrnoException).code : undefined;
}

export function isAbsent(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(systemCode(error) ?? '');
}

/** Gives a failed system call on a folder that we write a code and a remedy. Other errors pass unchanged. */
export function writeFailure(error: unknown, folder: string, code: 'OUTPUT' | 'STORAGE'): unknown {
  const reason = systemCode(error);
  if (!reason) return error;
  const remedy = ['ENOSPC', 'EDQUOT'].includes(reason)
    ? 'Free some disk space.'
    : 'Choose a folder that you may write to.';
  return new ThumbindexError(
    code,
    `The index could not be written to ${folder} (${messageOf(error)}).`,
    remedy,
    folder,
    {
      cause: error,
    },
  );
}

export function notOurs(file: string): ThumbindexError {
  return new ThumbindexError(
    'OUTPUT',
    `The index would replace ${file}, which Thumbindex has no record of writing.`,
    'Give the index a folder of its own, or move that file away.',
    file,
  );
}
