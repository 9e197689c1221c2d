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
import { powerTestAt } from './power-test.js';

/** The smallest magnitude of a weight, other than zero, for which `powerTest` is exact. */
export const MIN_WEIGHT = 1e-120;

/** The largest magnitude of a weight for which `powerTest` is exact. */
export const MAX_WEIGHT = 1e120;

// A difference of squared distances is off by fewer roundings than this, relative to their sum.
const ERROR_BOUND = 12 * 2 ** -53;

const corners = /* @__PURE__ */ new Float64Array(8);
const cornerWeights = /* @__PURE__ */ new Float64Array(4);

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
  corners[0] = ax;
  corners[1] = ay;
  corners[2] = bx;
  corners[3] = by;
  corners[4] = cx;
  corners[5] = cy;
  corners[6] = dx;
  corners[7] = dy;
  cornerWeights[0] = aw;
  cornerWeights[1] = bw;
  cornerWeights[2] = cw;
  cornerWeights[3] = dw;
  return powerTestAt(corners, cornerWeights, 0, 1, 2, 3);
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
