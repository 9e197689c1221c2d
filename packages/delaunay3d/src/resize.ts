import { GeometryError } from '@x/core';

/** Indices are kept in 32-bit integers. */
const MAX_LENGTH = 2 ** 31 - 1;

/** A new array of a given length that starts with the first `used` entries of an old one. */
export function resized<Values extends Int32Array | Float64Array>(
  old: Values,
  length: number,
  used = old.length,
): Values {
  try {
    if (length > MAX_LENGTH) throw new RangeError(`An array of ${length} entries is too long.`);
    const values = new (old.constructor as new (length: number) => Values)(length);
    values.set(old.subarray(0, used));
    return values;
  } catch (cause) {
    const message = 'Delaunay3D: the mesh does not fit in memory. Use fewer points.';
    throw new GeometryError('limit-exceeded', message, { cause });
  }
}
