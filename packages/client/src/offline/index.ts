// Offline copies and eviction. This is a lazy chunk.
export { download } from './download.js';
export { clear, status } from './status.js';
export { upkeep } from './upkeep.js';
