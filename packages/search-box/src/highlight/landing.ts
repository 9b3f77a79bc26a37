import type { ReactiveController } from 'lit';
import { readStored } from '../device-storage.js';
import { HANDOFF_KEY, type Handoff } from './handoff.js';

/** Highlights the words that the previous page left for this one. */
export class Landing implements ReactiveController {
  hostConnected(): void {
    land();
  }
}

export function land(): void {
  const handoff = readStored(HANDOFF_KEY) as Handoff | null;
  // The page may unload before the code arrives. The next one then takes over.
  if (handoff) import('./paint.js').then(({ paintOnArrival }) => paintOnArrival(handoff)).catch(() => {});
}
