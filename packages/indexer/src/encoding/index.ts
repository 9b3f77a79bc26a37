export { checkEncoding, xmlEncoding } from './detect.js';
export { decodeStream } from './stream.js';
export { decodeText } from './text.js';
