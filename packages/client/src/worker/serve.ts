import { type Endpoint, expose } from 'comlink';
import { createService } from './service.js';

/** Answers the page at the other end of `endpoint`. */
export function serve(endpoint: Endpoint): void {
  expose(
    createService((progress) => endpoint.postMessage(progress)),
    endpoint,
  );
}
