/** The first of the largest items. There must be one. */
export function largestOf<Item>(items: readonly Item[], sizeOf: (item: Item) => number): Item {
  const sizes = items.map(sizeOf);
  return items[sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0)];
}
