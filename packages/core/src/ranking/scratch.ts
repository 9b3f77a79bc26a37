/**
 * An array that is used again by every query, so that a keystroke allocates little. What it holds is good only until
 * the next `await`, when another query may run.
 */
export function scratch<Numbers extends Int32Array | Float32Array | Float64Array>(
  Type: new (length: number) => Numbers,
): (length: number) => Numbers {
  let array = new Type(0);
  return (length: number): Numbers => {
    if (array.length < length) array = new Type(length + (length >> 2));
    else array.fill(0, 0, length);
    return array;
  };
}
