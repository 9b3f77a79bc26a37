/** Gives a whole number from 0 up to, but not including, `below`. */
export type Random = (below: number) => number;

export function seededRandom(seed: number): Random {
  let state = seed;
  return (below: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** The same items on every run. A smaller sample is the start of a larger one. */
export function sample<T>(items: readonly T[], count: number): T[] {
  const random = seededRandom(7);
  const pool = [...items];
  return Array.from({ length: Math.min(count, pool.length) }, () => pool.splice(random(pool.length), 1)[0]);
}
