import type { Endpoint } from 'comlink';
import { serve } from './serve.js';

// WebKit runs a worker's script a second time when a lazy chunk imports from it.
const scope = globalThis as unknown as Endpoint & { thumbindexServes?: boolean };
if (!scope.thumbindexServes) serve(scope);
scope.thumbindexServes = true;
