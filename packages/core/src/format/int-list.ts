/** A growing Int32Array. */
export class IntList {
  /** An engine keeps an array this small among its objects, where it costs a tenth as much to make. */
  data = new Int32Array(16);
  length = 0;

  /** Makes room for `count` more numbers. */
  reserve(count: number): Int32Array {
    if (this.length + count > this.data.length) {
      const larger = new Int32Array(Math.max(this.length + count, Math.ceil(this.data.length * 1.5), 256));
      larger.set(this.data);
      this.data = larger;
    }
    return this.data;
  }

  push(value: number): void {
    this.reserve(1)[this.length++] = value;
  }
}
