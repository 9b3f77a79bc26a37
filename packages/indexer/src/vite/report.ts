import type { Logger } from 'vite';
import type { BuildResult } from '../build/build.js';
import { remarks, summarise } from '../build/summary.js';
import { messageOf } from '../failure.js';
import { printable } from '../terminal.js';

const labelled = (text: string): string => `[thumbindex] ${printable(text)}`;

export function logResult(logger: Logger, result: BuildResult): void {
  for (const remark of remarks(result)) logger.info(labelled(remark));
  for (const warning of result.warnings) logger.warn(labelled(warning));
  logger.info(labelled(summarise(result)));
}

export function logFailure(logger: Logger, error: unknown): void {
  // Vite cuts a build short when it stops or restarts, which is no fault of the site's.
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_CLOSED_SERVER') return;
  logger.error(labelled(messageOf(error)));
}
