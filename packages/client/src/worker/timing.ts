export function delay(ms: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** The promise's outcome, or `undefined` if that takes longer than `ms`. */
export function within<T>(ms: number, promise: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms);
    promise.then(resolve, reject).then(() => clearTimeout(timer));
  });
}

/** For a `catch` on work that is best effort. */
export function ignore(): undefined {
  return undefined;
}
