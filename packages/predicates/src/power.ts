import {
  add,
  cross,
  difference,
  estimate,
  multiply,
  quotient,
  subtract,
  type Expansion,
} from './expansion.js';
import { incircle } from './signs.js';

/** The smallest magnitude of a weight, other than zero, for which `powerTest` is exact. */
export const MIN_WEIGHT = 1e-120;

/** The largest magnitude of a weight for which `powerTest` is exact. */
export const MAX_WEIGHT = 1e120;

// The floating-point determinant is off by at most 11 roundings of 2^-53 each, relative to the
// same sum with every term taken positive.
const ERROR_BOUND = 12 * 2 ** -53;

/**
 * `incircle` for weighted points, with power distance |p − site|² − weight. Positive if d is nearer
 * than the counter-clockwise a, b, c to the point that is equally far from those three, so that
 * their triangle cannot stand in a weighted triangulation that has d.
 */
export function powerTest(
  ax: number,
  ay: number,
  aw: number,
  bx: number,
  by: number,
  bw: number,
  cx: number,
  cy: number,
  cw: number,
  dx: number,
  dy: number,
  dw: number,
): number {
  const adx = ax - dx,
    ady = ay - dy,
    adw = aw - dw;
  const bdx = bx - dx,
    bdy = by - dy,
    bdw = bw - dw;
  const cdx = cx - dx,
    cdy = cy - dy,
    cdw = cw - dw;
  const aSquare = adx * adx + ady * ady;
  const bSquare = bdx * bdx + bdy * bdy;
  const cSquare = cdx * cdx + cdy * cdy;
  const determinant =
    (aSquare - adw) * (bdx * cdy - bdy * cdx) +
    (bSquare - bdw) * (cdx * ady - cdy * adx) +
    (cSquare - cdw) * (adx * bdy - ady * bdx);
  const magnitude =
    (aSquare + Math.abs(adw)) * (Math.abs(bdx * cdy) + Math.abs(bdy * cdx)) +
    (bSquare + Math.abs(bdw)) * (Math.abs(cdx * ady) + Math.abs(cdy * adx)) +
    (cSquare + Math.abs(cdw)) * (Math.abs(adx * bdy) + Math.abs(ady * bdx));
  if (Math.abs(determinant) > ERROR_BOUND * magnitude) return determinant;
  if (adw === 0 && bdw === 0 && cdw === 0) return incircle(ax, ay, bx, by, cx, cy, dx, dy);

  const [a, b, c] = [
    lift(difference(ax, dx), difference(ay, dy), difference(aw, dw)),
    lift(difference(bx, dx), difference(by, dy), difference(bw, dw)),
    lift(difference(cx, dx), difference(cy, dy), difference(cw, dw)),
  ];
  return estimate(add(add(cofactor(a, b, c), cofactor(b, c, a)), cofactor(c, a, b)));
}

/** Positive if (x, y) is nearer to b than to a in power distance, zero if it is as near to both. */
export function comparePower(
  x: number,
  y: number,
  ax: number,
  ay: number,
  aw: number,
  bx: number,
  by: number,
  bw: number,
): number {
  const toA = (ax - x) * (ax - x) + (ay - y) * (ay - y);
  const toB = (bx - x) * (bx - x) + (by - y) * (by - y);
  const gap = toA - toB - (aw - bw);
  if (Math.abs(gap) > ERROR_BOUND * (toA + toB + Math.abs(aw - bw))) return gap;
  const a = lift(difference(ax, x), difference(ay, y), difference(aw, bw));
  const b = lift(difference(bx, x), difference(by, y), []);
  return estimate(subtract(a.height, b.height));
}

/**
 * The point that is equally far, in power distance, from three weighted points that are not on one
 * line: with equal weights, their circumcentre. It is computed exactly and then rounded.
 */
export function powerCenter(
  ax: number,
  ay: number,
  aw: number,
  bx: number,
  by: number,
  bw: number,
  cx: number,
  cy: number,
  cw: number,
): [number, number] {
  const b = lift(difference(bx, ax), difference(by, ay), difference(bw, aw));
  const c = lift(difference(cx, ax), difference(cy, ay), difference(cw, aw));
  const twiceDeterminant = multiply(cross(b.x, b.y, c.x, c.y), [2]);
  const from = (origin: number, offset: Expansion): number =>
    quotient(add(multiply(twiceDeterminant, [origin]), offset), twiceDeterminant);
  return [
    from(ax, cross(b.height, b.y, c.height, c.y)),
    from(ay, cross(b.x, b.height, c.x, c.height)),
  ];
}

interface Lifted {
  x: Expansion;
  y: Expansion;
  height: Expansion;
}

function lift(x: Expansion, y: Expansion, weight: Expansion): Lifted {
  return { x, y, height: subtract(add(multiply(x, x), multiply(y, y)), weight) };
}

function cofactor(a: Lifted, b: Lifted, c: Lifted): Expansion {
  return multiply(a.height, cross(b.x, b.y, c.x, c.y));
}
