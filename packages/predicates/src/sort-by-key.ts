const SHORT_RUN = 48;

/** Where each digit's next entry goes. It is shared, since allocating it would cost more than a small sort. */
const starts = /* @__PURE__ */ new Int32Array(2048);

/**
 * Sorts `ids`, and `keys` with them, by keys of `bits` bits, at most 22. Ties keep their order.
 * `spare` is scratch space of at least twice their length.
 */
export function sortByKey(
  ids: Int32Array,
  keys: Int32Array,
  bits: number,
  spare: Int32Array,
): void {
  const count = ids.length;
  if (count <= SHORT_RUN) return insertionSort(ids, keys);

  const half = (bits + 1) >> 1;
  const spareIds = spare.subarray(0, count);
  const spareKeys = spare.subarray(count, 2 * count);
  distribute(ids, keys, spareIds, spareKeys, 0, half);
  distribute(spareIds, spareKeys, ids, keys, half, half);
}

/** One pass of a radix sort, on the digit of some `bits` at `shift`. */
export function distribute(
  ids: Int32Array,
  keys: Int32Array,
  toIds: Int32Array,
  toKeys: Int32Array,
  shift: number,
  bits: number,
): void {
  const mask = (1 << bits) - 1;
  starts.fill(0, 0, mask + 1);
  for (let i = 0; i < keys.length; i++) starts[(keys[i] >> shift) & mask]++;
  for (let digit = 0, total = 0; digit <= mask; digit++) {
    const size = starts[digit];
    starts[digit] = total;
    total += size;
  }
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const slot = starts[(key >> shift) & mask]++;
    toKeys[slot] = key;
    toIds[slot] = ids[i];
  }
}

function insertionSort(ids: Int32Array, keys: Int32Array): void {
  for (let i = 1; i < ids.length; i++) {
    const id = ids[i];
    const key = keys[i];
    let slot = i;
    for (; slot > 0 && keys[slot - 1] > key; slot--) {
      ids[slot] = ids[slot - 1];
      keys[slot] = keys[slot - 1];
    }
    ids[slot] = id;
    keys[slot] = key;
  }
}
