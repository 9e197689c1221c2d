import { inBall, nudge, orientation } from '@x/testkit/exact';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sphereSide } from '../src/sphere-side.js';
import { anyPoints, latticeSphere } from '@x/testkit/space-points';

function compare([a, b, c, d, p]) {
  const turn = orientation(a, b, c, d);
  if (turn === 0) return;
  const corners = turn > 0 ? [a, b, c, d] : [b, a, c, d];
  const side = sphereSide(
    new Float64Array([...corners, p].flat()),
    new Int32Array([0, 1, 2, 3]),
    0,
    4,
  );
  expect(side).toBe(inBall(corners, p));
}

test('the staged in-sphere test has the sign that BigInt arithmetic gives', () => {
  fc.assert(
    fc.property(anyPoints, (points) => {
      for (let i = 5; i <= points.length; i++) compare(points.slice(i - 5, i));
    }),
  );
});

test('and so it has for spheres of many bits, and points that miss them by ever less', () => {
  const five = fc.shuffledSubarray(latticeSphere(25), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(five, fc.integer({ min: 1, max: 48 }), (points, bits) => {
      const scaled = points.map((p) => p.map((v) => v * (1 + 2 ** -bits)));
      compare(scaled);
      compare(
        scaled.with(
          4,
          scaled[4].map((v) => nudge(v, 1)),
        ),
      );
      for (const miss of [1e-8, 1e-14, 1e-20, 1e-30, 1e-40]) {
        compare(scaled.map((p) => p.map((v) => v || miss)));
        compare(
          scaled.with(
            4,
            scaled[4].map((v) => v || miss),
          ),
        );
      }
    }),
  );
});
