/** The first `count` items in the order of `compare`. Once enough are held, most others fail one comparison. */
export function top(
  items: ArrayLike<number>,
  count: number,
  compare: (one: number, other: number) => number,
): number[] {
  const kept: number[] = [];
  let threshold = -1;
  for (let at = 0; at < items.length && count; at++) {
    if (threshold >= 0 && compare(items[at], threshold) > 0) continue;
    if (kept.push(items[at]) <= 2 * count) continue;
    kept.sort(compare).length = count;
    threshold = kept[count - 1];
  }
  return kept.sort(compare).slice(0, count);
}
