import { createHash } from 'node:crypto';
import type { Extensions } from '@thumbindex/core';

/** The name in an index folder of a module with these bytes. */
export function moduleName(label: string, bytes: Uint8Array): string {
  return `${label}-${createHash('sha256').update(bytes).digest('hex').slice(0, 12)}.js`;
}

/**
 * Runs a module of stages from its bytes. As in the worker, it has no packages or neighbours to import, and it is an
 * ES module whatever the nearest package.json says.
 */
export async function importStages(bytes: Uint8Array): Promise<Extensions> {
  // Without a name, a stack trace would spell out the whole URL.
  const named = Buffer.concat([bytes, Buffer.from('\n//# sourceURL=stages.js')]);
  const url = `data:text/javascript;base64,${named.toString('base64')}`;
  const { stages, tokenizers }: Extensions = await import(/* @vite-ignore */ url);
  return { stages, tokenizers };
}
