import { type Endpoint, expose } from 'comlink';
import type { RemoteIndex } from './remote-index.js';
import { createService } from './service.js';

/** On the main thread these outlive a service, and the next one takes them over. */
const indexes = new Map<string, RemoteIndex>();

/** Answers the page at the other end of `endpoint`. */
export function serve(endpoint: Endpoint): void {
  expose(
    createService((progress) => endpoint.postMessage(progress), indexes),
    endpoint,
  );
}
