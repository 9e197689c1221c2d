/** Generators of the point sets that break geometry code. */
import fc from 'fast-check';
import { nudge } from './exact.js';

/** Evenly spread in [0, 1), unlike `fc.double`, which favours tiny values. */
export const unit = fc
  .noBias(fc.integer({ min: 0, max: 2 ** 40 - 1 }))
  .map((n) => n / (2 ** 40 + 1));

const some = (item, maxLength) => fc.array(item, { maxLength, size: 'max' });
const cell = (size) => fc.tuple(fc.nat(size), fc.nat(size));
const ulps = fc.integer({ min: -3, max: 3 });

export const rotate =
  (angle) =>
  ([x, y]) => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ];

/** A way to move points: not at all, far from the origin, to negative values, or to a tiny scale. */
export const placement = fc.constantFrom(
  function inPlace(p) {
    return p;
  },
  function farAway([x, y]) {
    return [x + 500000, y + 5500000];
  },
  function negative([x, y]) {
    return [x - 1000, y - 1000];
  },
  function tiny([x, y]) {
    return [x * 2 ** -20, y * 2 ** -20];
  },
);

/** Random points, small grids (plain, turned or nudged), circles, near-lines and tight clusters. */
export function hardPoints(most) {
  const kinds = fc.oneof(
    some(fc.tuple(unit, unit), most),
    some(cell(5), most),
    fc.tuple(some(cell(5), most), unit).map(([cells, turn]) => cells.map(rotate(7 * turn))),
    some(fc.tuple(cell(3), ulps, ulps), most).map((all) =>
      all.map(([[x, y], i, j]) => [nudge(x + 1, i), nudge(y + 1, j)]),
    ),
    some(fc.nat(35), most).map((steps) =>
      steps.map((step) => rotate((step * Math.PI) / 18)([1, 0])),
    ),
    some(unit, most).map((all) => all.map((t) => [t, 0.1 + 0.3 * t])),
    some(cell(8), most).map((all) => all.map(([i, j]) => [nudge(0.7, i), nudge(0.3, j)])),
  );
  return fc.tuple(kinds, placement).map(([points, place]) => points.map(place));
}
