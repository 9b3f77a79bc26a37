import { parentPort, workerData } from 'node:worker_threads';
import { createBatchReader } from './read-files.js';

// The entry point of a worker thread. It answers each batch of files with their outcomes, in order.
const reader = createBatchReader(workerData);
parentPort?.on('message', async (files: string[]): Promise<void> => parentPort?.postMessage((await reader)(files)));
