import { nudge } from './exact.js';
import { unit } from './points.js';
import fc from 'fast-check';

export const grid = (nx, ny, nz) =>
  Array.from({ length: nx * ny * nz }, (_, i) => [
    i % nx,
    Math.floor(i / nx) % ny,
    Math.floor(i / (nx * ny)),
  ]);

/** The points with whole coordinates on the sphere x² + y² + z² = square. */
export function latticeSphere(square) {
  const r = Math.floor(Math.sqrt(square));
  return grid(2 * r + 1, 2 * r + 1, 2 * r + 1)
    .map((p) => p.map((v) => v - r))
    .filter(([x, y, z]) => x * x + y * y + z * z === square);
}

export const turn = (angle) => (point) => {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const step = ([x, y, z]) => [z, x * cos - y * sin, x * sin + y * cos];
  return step(step(point));
};

export function onSphere([u, v]) {
  const ring = Math.sqrt(1 - (2 * u - 1) ** 2);
  return [ring * Math.cos(7 * v), ring * Math.sin(7 * v), 2 * u - 1];
}

const some = (item) => fc.array(item, { maxLength: 24, size: 'max' });
const triple = (item) => fc.tuple(item, item, item);
const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const anySize = fc
  .tuple(fc.constantFrom(-1, 1, 1, 0), unit, between(-40, 38))
  .map(([sign, digits, power]) => sign * (1.5 + 8 * digits) * 10 ** power);

const placement = fc.constantFrom(
  (p) => p,
  ([x, y, z]) => [x + 500000, y + 5500000, z + 100],
  (p) => p.map((v) => v - 1000),
  (p) => p.map((v) => v * 2 ** -20),
  (p) => p.map((v) => v * 2 ** 125),
);
const placed = (points) => fc.tuple(points, placement).map(([all, place]) => all.map(place));

/** Generators of point sets, by name. */
export const kinds = {
  random: placed(some(triple(unit))),
  grid: placed(some(triple(between(0, 2)))),
  'turned grid': placed(
    fc
      .tuple(some(triple(between(0, 2))), between(1, 1000))
      .map(([all, angle]) => all.map(turn(angle))),
  ),
  'nudged grid': placed(
    some(triple(fc.tuple(between(1, 2), between(-1, 1)).map(([v, ulps]) => nudge(v, ulps)))),
  ),
  cospherical: placed(some(fc.constantFrom([0, 0, 0], ...latticeSphere(9)))),
  'nearly cospherical': placed(some(fc.tuple(unit, unit).map(onSphere))),
  'mostly coplanar': placed(
    some(
      fc
        .tuple(between(0, 4), between(0, 4), between(0, 15))
        .map(([x, y, off]) => [x, y, x + y + +(off === 0)]),
    ),
  ),
  'mostly collinear': placed(
    some(
      fc
        .tuple(between(0, 9), between(0, 9))
        .map(([t, off]) => [t + +(off === 0), 2 * t + +(off === 1), -t]),
    ),
  ),
  'widely scaled': some(triple(anySize)),
  'smallest possible': some(triple(between(0, 3).map((ulps) => nudge(1e-40, ulps)))),
};

export const anyPoints = fc.oneof(...Object.values(kinds));
