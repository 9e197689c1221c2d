import { hilbertKey3d } from './hilbert-3d.js';
import { hilbertKey } from './hilbert.js';
import { sortByKey } from './sort-by-key.js';

/**
 * Sorts the `ids` of plane points along the curve through a grid on their box, and leaves their cells
 * in `keys`. Returns false if the points are all the same.
 */
export function sortInSquare(
  coords: Float64Array,
  ids: Int32Array,
  keys: Int32Array,
  spare: Int32Array,
): boolean {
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
  sortByKey(ids, keys, 2 * levels, spare);
  return scale < Infinity;
}

/** `sortInSquare` for points in space. */
export function sortInCube(
  coords: Float64Array,
  ids: Int32Array,
  keys: Int32Array,
  spare: Int32Array,
): boolean {
  const [minX, width] = extentOf(coords, ids, 0);
  const [minY, depth] = extentOf(coords, ids, 1);
  const [minZ, height] = extentOf(coords, ids, 2);
  const size = Math.max(width, depth, height);
  if (!(size > 0)) return false;

  const levels = Math.min(7, Math.floor((37 - Math.clz32(ids.length)) / 3));
  const scale = ((1 << levels) - 0.01) / size;
  for (let i = 0; i < ids.length; i++) {
    const at = 3 * ids[i];
    const x = ((coords[at] - minX) * scale) | 0;
    const y = ((coords[at + 1] - minY) * scale) | 0;
    const z = ((coords[at + 2] - minZ) * scale) | 0;
    keys[i] = hilbertKey3d(x, y, z, levels);
  }
  sortByKey(ids, keys, 3 * levels, spare);
  return true;
}

function extentOf(
  coords: Float64Array,
  ids: Int32Array,
  axis: number,
): [least: number, size: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < ids.length; i++) {
    const value = coords[3 * ids[i] + axis];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most - least];
}
