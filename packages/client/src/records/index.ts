// The visitor's own records. This is a lazy chunk.
export { overlay } from './overlay.js';
export { write } from './write.js';
