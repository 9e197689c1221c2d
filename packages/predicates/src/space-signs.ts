import * as robust from 'robust-predicates';

// `0 - x` turns the library's convention round without making a -0.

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
