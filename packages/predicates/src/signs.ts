import * as robust from 'robust-predicates';

// Every function returns a number whose sign is exact for coordinates that are zero or between
// MIN_COORDINATE and MAX_COORDINATE in size. Its magnitude is only an estimate. `0 - x` turns the
// library's convention round without making a -0.

/** Positive if a, b, c turn counter-clockwise (y up), negative if clockwise, zero if collinear. */
export function orient2d(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
): number {
  return 0 - robust.orient2d(ax, ay, bx, by, cx, cy);
}

/** Positive if d is inside the circle through the counter-clockwise a, b, c; zero if on it. */
export function incircle(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): number {
  return 0 + robust.incircle(ax, ay, bx, by, cx, cy, dx, dy);
}

/** The sign of det(b − a, c − a, d − a): positive if a, b, c turn counter-clockwise seen from d. */
export function orient3d(
  ax: number,
  ay: number,
  az: number,
  bx: number,
  by: number,
  bz: number,
  cx: number,
  cy: number,
  cz: number,
  dx: number,
  dy: number,
  dz: number,
): number {
  return 0 - robust.orient3d(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz);
}

/** Positive if e is inside the sphere through a, b, c, d, whose `orient3d` is positive. */
export function insphere(
  ax: number,
  ay: number,
  az: number,
  bx: number,
  by: number,
  bz: number,
  cx: number,
  cy: number,
  cz: number,
  dx: number,
  dy: number,
  dz: number,
  ex: number,
  ey: number,
  ez: number,
): number {
  return 0 + robust.insphere(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz, ex, ey, ez);
}
