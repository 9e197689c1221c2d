import { inBall, integers, nudge, orientation } from '@x/testkit/exact';
import { unit } from '@x/testkit/points';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { incircle, insphere, lineCrossing, orient2d, orient3d, powerTest } from '../src/index.js';

const runs = { numRuns: 1500 };
const ulps = fc.integer({ min: -2, max: 2 });
const scale = fc.constantFrom(1, 0.1, 2e-40, 1e39, Math.PI);
const exactly = (count, item) => fc.array(item, { minLength: count, maxLength: count });

/** Points of a tiny grid, which are often degenerate; scaled to the ends of the range, then nudged. */
const nearlyDegenerate = (count, dimensions) =>
  fc
    .tuple(exactly(count, exactly(dimensions, fc.tuple(fc.nat(2), ulps))), scale, fc.boolean())
    .map(([points, factor, nudged]) =>
      points.map((point) =>
        point.map(([value, steps]) => nudge(value * factor, nudged ? steps : 0)),
      ),
    );

const widelyScaled = (count, dimensions) =>
  exactly(
    count,
    exactly(
      dimensions,
      fc.tuple(unit, scale).map(([value, factor]) => (1 + value) * factor),
    ),
  );

const points = (count, dimensions) =>
  fc.oneof(
    { arbitrary: nearlyDegenerate(count, dimensions), weight: 3 },
    widelyScaled(count, dimensions),
  );

test('counter-clockwise, above and inside are positive', () => {
  expect(orient2d(0, 0, 1, 0, 0, 1)).toBeGreaterThan(0);
  expect(incircle(0, 0, 1, 0, 0, 1, 0.5, 0.5)).toBeGreaterThan(0);
  expect(orient3d(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1)).toBeGreaterThan(0);
  expect(insphere(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.2, 0.2, 0.2)).toBeGreaterThan(0);
});

test('a weight draws a point into the circle', () => {
  // The centre (1, 1) has power 2 from the three corners, and 9 − weight from (4, 1).
  const signs = [6, 7, 8].map((weight) =>
    Math.sign(powerTest(0, 0, 0, 2, 0, 0, 0, 2, 0, 4, 1, weight)),
  );
  expect(signs).toEqual([-1, 0, 1]);
});

test.each([
  ['orient2d', orient2d, points(3, 2), (all) => orientation(...all)],
  ['orient3d', orient3d, points(4, 3), (all) => orientation(...all)],
  ['incircle', incircle, points(4, 2), (all) => inBall(all.slice(0, 3), all[3])],
  ['insphere', insphere, points(5, 3), (all) => inBall(all.slice(0, 4), all[4])],
])('%s has the sign that BigInt arithmetic gives', (_, predicate, inputs, exact) => {
  fc.assert(
    fc.property(inputs, (all) => {
      expect(Math.sign(predicate(...all.flat()))).toBe(exact(all));
    }),
    runs,
  );
});

test('signs are exact on circles, slanted lines and turned grids, near the origin and far from it', () => {
  const shapes = fc.constantFrom(
    ([t], radius) => [radius * Math.cos(7 * t), radius * Math.sin(7 * t)],
    ([t], radius) => [radius * (t - 0.5), 0.3 * radius * (t - 0.5)],
    ([s, t], step) => [step * Math.floor(4 * s), step * Math.floor(4 * t)],
    ([s, t], step) => {
      const [i, j] = [Math.floor(3 * s), Math.floor(3 * t)];
      return [step * (0.6 * i - 0.8 * j), step * (0.8 * i + 0.6 * j)];
    },
  );
  const sizes = fc.constantFrom(1, 0.1, 5, 123456789);
  const origins = fc.constantFrom(0, 1e-9, 0.7, 5e6);
  fc.assert(
    fc.property(shapes, sizes, origins, exactly(4, exactly(2, unit)), (shape, size, at, draws) => {
      const all = draws.map((draw) => shape(draw, size).map((value) => at + value));
      const three = all.slice(0, 3);
      expect(Math.sign(orient2d(...three.flat()))).toBe(orientation(...three));
      expect(Math.sign(incircle(...all.flat()))).toBe(inBall(three, all[3]));
    }),
    { numRuns: 4000 },
  );
});

test('powerTest has the sign that BigInt arithmetic gives', () => {
  // With a weight of x², four points are degenerate whenever they have only two values of y.
  const weighers = fc.constantFrom(
    (x) => x * x,
    (x, y) => x * y,
    () => 0.3,
    (x) => (x > 0 ? 1e120 : 0),
    (x, y) => (y > 0 ? 1e-120 : 0),
  );
  fc.assert(
    fc.property(points(4, 2), weighers, exactly(4, ulps), (all, weigh, steps) => {
      const weights = all.map(([x, y], i) => nudge(weigh(x, y), steps[i] >> 1));
      const sign = Math.sign(powerTest(...all.flatMap((point, i) => [...point, weights[i]])));
      expect(sign + 0).toBe(inBall(all.slice(0, 3), all[3], weights));
    }),
    { numRuns: 4000 },
  );
});

test('lineCrossing is the true crossing to within a double, at any angle', () => {
  const nearlyParallel = exactly(4, unit).map((all) => all.map((t) => [1 + t, 0.1 + 0.3 * t]));
  fc.assert(
    fc.property(fc.oneof(nearlyParallel, exactly(4, exactly(2, unit))), (ends) => {
      const point = lineCrossing(...ends);
      const [a, b, c, d, inner, outer] = integers([
        ...ends,
        ...[-1, 1].map((step) => (point ?? [0, 0]).map((v) => nudge(v, step))),
      ]).rows;
      const side = (p) => (d[0] - c[0]) * (p[1] - c[1]) - (d[1] - c[1]) * (p[0] - c[0]);
      const span = side(a) - side(b);
      expect(point === null).toBe(span === 0n);
      for (const axis of point ? [0, 1] : []) {
        const truth = side(a) * b[axis] - side(b) * a[axis];
        expect((inner[axis] * span - truth) * (outer[axis] * span - truth) <= 0n).toBe(true);
      }
    }),
    { numRuns: 500 },
  );
});
