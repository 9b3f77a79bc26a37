import { ignore } from './timing.js';

/** Runs the work for each key one piece at a time, in the order of the calls. A failure holds up nothing. */
export class Turns {
  private readonly last = new WeakMap<object, Promise<unknown>>();

  take<T>(key: object, work: () => Promise<T>): Promise<T> {
    const done = Promise.resolve(this.last.get(key)).then(work);
    this.last.set(key, done.catch(ignore));
    return done;
  }
}
