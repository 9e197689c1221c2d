const SHORT_RUN = 48;
const MAX_DIGIT_BITS = 11;

/**
 * Sorts `ids`, and `keys` with them, by keys of at most `bits` bits. Ties keep their order.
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

  // An even number of passes leaves the result where the input was.
  const passes = 2 * Math.ceil(bits / (2 * MAX_DIGIT_BITS));
  const digitBits = Math.ceil(bits / passes);
  const starts = new Int32Array(1 << digitBits);
  const spareIds = spare.subarray(0, count);
  const spareKeys = spare.subarray(count, 2 * count);
  for (let pass = 0; pass < passes; pass += 2) {
    distribute(ids, keys, spareIds, spareKeys, starts, pass * digitBits);
    distribute(spareIds, spareKeys, ids, keys, starts, (pass + 1) * digitBits);
  }
}

/** One pass of a radix sort, on the digit at `shift`. `starts` has an entry for each of its values. */
export function distribute(
  ids: Int32Array,
  keys: Int32Array,
  toIds: Int32Array,
  toKeys: Int32Array,
  starts: Int32Array,
  shift: number,
): void {
  const mask = starts.length - 1;
  starts.fill(0);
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
