import { scramble } from '@x/core';
import { hilbertKey } from './hilbert.js';
import { sortByKey } from './sort-by-key.js';

/** A cell of the grid with more points than this is sorted again on a grid of its own. */
const CROWDED = 16;

/** Each round of insertion is 2^3 times the size of the one before. */
const ROUND_BITS = 3;

/**
 * The indices of plane points (flat: x0, y0, x1, …) in the order of a Hilbert curve. Clusters are
 * ordered as finely as they need. Equal points keep their order.
 */
export function hilbertOrder(coords: Float64Array): Int32Array {
  const count = coords.length >> 1;
  const order = new Int32Array(count);
  const keys = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;

  // Each run is sorted within its own box, which parts its extremes, so runs only get shorter.
  const runs = [0, count];
  while (runs.length > 0) {
    const end = runs.pop()!;
    const start = runs.pop()!;
    if (!sortRun(coords, order.subarray(start, end), keys.subarray(start, end))) continue;
    for (let first = start, i = start + 1; i <= end; i++) {
      if (i < end && keys[i] === keys[first]) continue;
      if (i - first > CROWDED) runs.push(first, i);
      first = i;
    }
  }
  return order;
}

/** Returns false if the points are all the same. */
function sortRun(coords: Float64Array, ids: Int32Array, keys: Int32Array): boolean {
  let minX = Infinity,
    minY = Infinity,
    maxX = -Infinity,
    maxY = -Infinity;
  for (let i = 0; i < ids.length; i++) {
    const x = coords[2 * ids[i]];
    const y = coords[2 * ids[i] + 1];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  const size = Math.max(maxX - minX, maxY - minY);
  if (!(size > 0 && size < Infinity)) return false;

  // About four cells to a point, up to what two passes of the radix sort can take.
  const levels = Math.min(11, (35 - Math.clz32(ids.length)) >> 1);
  const scale = 4095.99 / size;
  const unused = 24 - 2 * levels;
  for (let i = 0; i < ids.length; i++) {
    const x = ((coords[2 * ids[i]] - minX) * scale) | 0;
    const y = ((coords[2 * ids[i] + 1] - minY) * scale) | 0;
    keys[i] = hilbertKey(x, y) >> unused;
  }
  sortByKey(ids, keys, 2 * levels);
  return scale < Infinity;
}

/**
 * A good order in which to insert points into a Delaunay mesh: rounds of growing size, drawn at
 * random but repeatably, each of which follows the given curve order. The randomness bounds the
 * expected work on any input, and the curve keeps each point near the one before.
 */
export function insertionOrder(curveOrder: Int32Array): Int32Array {
  const count = curveOrder.length;
  const lastRound = Math.max(0, Math.floor((28 - Math.clz32(count)) / ROUND_BITS));
  const rounds = new Uint8Array(count);
  const slots = new Int32Array(lastRound + 2);
  for (let i = 0; i < count; i++) {
    const round = Math.max(0, lastRound - ((Math.clz32(scramble(i + 1)) / ROUND_BITS) | 0));
    rounds[i] = round;
    slots[round + 1]++;
  }
  for (let round = 0; round <= lastRound; round++) slots[round + 1] += slots[round];

  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[slots[rounds[i]]++] = curveOrder[i];
  return order;
}
