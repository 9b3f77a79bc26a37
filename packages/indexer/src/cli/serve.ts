import path from 'node:path';
import { type ServerOptions, startServer } from '../serve/server.js';
import { printable } from '../terminal.js';
import { print, styled } from './print.js';

export type ServeFlags = Omit<ServerOptions, 'onNote'>;

export async function runServe(folder: string, flags: ServeFlags): Promise<void> {
  const { url, indexDir, close } = await startServer(folder, {
    ...flags,
    onNote: (note: string) => print(printable(note)),
  });
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.once(name, () => close().finally(() => process.exit()));
  print(
    `Serving ${printable(path.normalize(folder))} at ${styled('cyan', url)}`,
    ...(indexDir ? [`The API for ${printable(indexDir)} is at ${styled('cyan', new URL('/api/v1/', url).href)}`] : []),
    'Press Ctrl+C to stop.',
  );
}
