/** Adds a value to the list that a map holds under a key. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The sum of `valueOf` over some items. */
export function sumOf<Item>(items: Iterable<Item>, valueOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += valueOf(item);
  return total;
}

/** The first item with the lowest `costOf`. There must be one. */
export function leastBy<Item>(items: Iterable<Item>, costOf: (item: Item) => number): Item {
  let best: Item | undefined;
  let lowest = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    if (best === undefined || cost < lowest) [best, lowest] = [item, cost];
  }
  return best!;
}

/** How many items at the start of a list pass a test that, once failed, all later ones fail. */
export function countLeading<Item>(
  sorted: ArrayLike<Item>,
  passes: (item: Item) => boolean,
): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
