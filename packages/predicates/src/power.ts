import {
  add,
  cross,
  difference,
  estimate,
  lift,
  multiply,
  quotient,
  subtract,
  type Expansion,
} from './expansion.js';
import { finePower, setDifference } from './fine-power.js';

/** The smallest magnitude of a weight, other than zero, for which `powerTest` is exact. */
export const MIN_WEIGHT = 1e-120;

/** The largest magnitude of a weight for which `powerTest` is exact. */
export const MAX_WEIGHT = 1e120;

// The floating-point determinant is off by at most 11 roundings of 2^-53 each, relative to the
// same sum with every term taken positive.
const ERROR_BOUND = 12 * 2 ** -53;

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
  return powerTest(ax, ay, 0, bx, by, 0, cx, cy, 0, dx, dy, 0);
}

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
  const isRectangle = isTwoPairs(ax, bx, cx, dx) && isTwoPairs(ay, by, cy, dy);
  if (isRectangle && adw === 0 && bdw === 0 && cdw === 0) return 0;

  setDifference(0, ax, dx);
  setDifference(1, ay, dy);
  setDifference(2, aw, dw);
  setDifference(3, bx, dx);
  setDifference(4, by, dy);
  setDifference(5, bw, dw);
  setDifference(6, cx, dx);
  setDifference(7, cy, dy);
  setDifference(8, cw, dw);
  return finePower(magnitude);
}

function isTwoPairs(a: number, b: number, c: number, d: number): boolean {
  return (a === b && c === d) || (a === c && b === d) || (a === d && b === c);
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
  return estimate(subtract(a, b));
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
  const [ux, uy] = [difference(bx, ax), difference(by, ay)];
  const [vx, vy] = [difference(cx, ax), difference(cy, ay)];
  const [u, v] = [lift(ux, uy, difference(bw, aw)), lift(vx, vy, difference(cw, aw))];
  const twiceDeterminant = multiply(cross(ux, uy, vx, vy), [2]);
  const from = (origin: number, offset: Expansion): number =>
    quotient(add(multiply(twiceDeterminant, [origin]), offset), twiceDeterminant);
  return [from(ax, cross(u, uy, v, vy)), from(ay, cross(ux, u, vx, v))];
}
