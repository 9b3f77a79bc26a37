import fc from 'fast-check';

/** Cuts bytes out and puts others in, which also covers a changed byte and a lost end. */
export function damaged(bytes: Uint8Array) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('"\'<>&%#[]{},:\\\n\0')));
  return fc
    .tuple(fc.nat(bytes.length - 1), fc.constantFrom(0, 1, 1, 5, bytes.length), fc.array(byte, { maxLength: 2 }))
    .map(([at, cut, put]) => Buffer.concat([bytes.subarray(0, at), Buffer.from(put), bytes.subarray(at + cut)]));
}

/** Every copy of the bytes that has one bit changed. */
export function* flippedBits(bytes: Uint8Array) {
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    const copy = Buffer.from(bytes);
    copy[bit >> 3] ^= 1 << (bit & 7);
    yield copy;
  }
}
