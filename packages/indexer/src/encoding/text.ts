import { TextDecoder } from '@exodus/bytes/encoding.js';
import { type Choice, chooseEncoding, type DecodeOptions, readHead } from './detect.js';

export interface DecodedText extends Choice {
  text: string;
  /** Some bytes meant nothing in the encoding, and became U+FFFD. */
  damaged: boolean;
}

/** Decodes a whole file, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): DecodedText {
  const { certain, named } = readHead(bytes, options);
  const choice = certain ? { encoding: certain, guessed: false } : chooseEncoding(bytes, named);
  try {
    return { ...choice, text: new TextDecoder(choice.encoding, { fatal: true }).decode(bytes), damaged: false };
  } catch {
    return { ...choice, text: new TextDecoder(choice.encoding).decode(bytes), damaged: true };
  }
}
