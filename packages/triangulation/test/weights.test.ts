import { seededRandom } from '@x/core';
import { inBall, orientation } from '@x/testkit/exact';
import { hardPoints, unit } from '@x/testkit/points';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hiddenVertices, rebuild, Triangulation, vertexWeights } from '../src/index.js';

/** Checks by brute force that no point, hidden or not, conflicts with any triangle. */
function assertRegular(triangulation, points, weights = points.map(() => 0)) {
  expect(triangulation.validate()).toBe(true);
  const { triangles } = triangulation.toMesh();
  for (let at = 0; at < triangles.length; at += 3) {
    const ids = [...triangles.subarray(at, at + 3)];
    const corners = ids.map((id) => points[id]);
    expect(orientation(...corners)).toBe(1);
    expect(
      points.findIndex(
        (point, id) =>
          inBall(
            corners,
            point,
            [...ids, id].map((each) => weights[each]),
          ) > 0,
      ),
    ).toBe(-1);
  }
  if (triangles.length === 0) return;
  expect(hiddenVertices(triangulation)).toEqual(
    [...points.keys()].filter((id) => !triangles.includes(triangulation.resolve(id))),
  );
}

const draws = fc.array(unit, { minLength: 60, maxLength: 60 });

test('any weighted points give a regular triangulation', () => {
  fc.assert(
    fc.property(
      hardPoints(20),
      draws,
      fc.constantFrom(0, 1e-15, 0.1, 1),
      (points, random, scale) => {
        const weights = points.map((_, i) => Math.floor(4 * random[i]) * scale);
        assertRegular(Triangulation.from(points, { weights }), points, weights);
      },
    ),
  );
});

test('a rebuild after any change is regular, and leaves the old triangulation as it was', () => {
  const spread = fc.array(fc.tuple(unit, unit), { minLength: 3, maxLength: 20 });
  fc.assert(
    fc.property(
      fc.oneof(spread, hardPoints(12)),
      draws,
      fc.constantFrom(0, 1e-3, 0.05, 0.3, 2),
      fc.boolean(),
      (points, random, step, weighted) => {
        const old = Triangulation.from(points);
        const moved = points.map(([x, y], i) => [x + step * random[i], y + step * random[20 + i]]);
        const weights = weighted ? points.map((_, i) => (step * random[40 + i]) / 10) : undefined;
        assertRegular(rebuild(old, { points: moved, weights }), moved, weights);
        assertRegular(old, points);
      },
    ),
  );
});

test('at one place, the heavier point hides the lighter', () => {
  const t = Triangulation.from(
    [
      [0, 0],
      [4, 0],
      [0, 4],
      [0, 0],
      [4, 0],
    ],
    { weights: [0, 1, 0, 2, 1] },
  );
  expect([hiddenVertices(t), t.resolve(4), [...vertexWeights(t)]]).toEqual([
    [0],
    1,
    [0, 1, 0, 2, 1],
  ]);
});

test.each([
  [
    () =>
      Triangulation.from(
        [
          [0, 0],
          [1, 0],
        ],
        { weights: [0, 0], constraints: [[0, 1]] },
      ),
    'cannot be combined',
  ],
  [() => Triangulation.from([[0, 0]], { weights: [1e200] }), 'the weight of point 0 is 1e+200'],
  [() => Triangulation.from([[0, 0]], { weights: [1e-200] }), 'Give 0, or a size from 1e-120'],
  [() => Triangulation.from([[0, 0]], { weights: ['1'] }), 'the weight of point 0 is "1"'],
  [() => rebuild(Triangulation.from([[0, 0]]), { points: [] }), '0 points in place of 1'],
])('bad input %# is refused', (call, message) => {
  expect(call).toThrow(message);
});

test('a function refuses what is not a triangulation, and names itself', () => {
  const mesh = Triangulation.from([[0, 0]]).toMesh();
  expect(() => hiddenVertices(mesh)).toThrow(
    'hiddenVertices: the first argument is an object. Give a Triangulation.',
  );
});

test('after an export is cleared, a small mesh with repeats and hidden points answers as a fresh one', () => {
  const random = seededRandom(5);
  for (let round = 0; round < 200; round++) {
    const whole = (most) => Math.floor(most * random());
    const points = Array.from({ length: 4 + whole(30) }, () => [whole(5), whole(5)]);
    const options = round % 2 === 0 ? {} : { weights: points.map(() => whole(3)) };
    const [used, fresh] = [0, 1].map(() => Triangulation.from(points, options));
    const { triangles, halfedges, coords } = used.toMesh();
    for (const array of [triangles, halfedges, coords]) array.fill(0);
    const answers = (t) => [
      points.map((_, id) => [t.resolve(id), t.trianglesAround(id)]),
      t.toMesh(),
    ];
    expect(answers(used)).toEqual(answers(fresh));
  }
});
