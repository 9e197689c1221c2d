import { seededRandom } from '@x/core';
import { hardPoints, placement, rotate, unit } from '@x/testkit/points';
import { hasSharedData, sharedJson } from '@x/testkit/shared-data';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forEachConstrainedEdge, Triangulation } from '../src/index.js';
import { assertChains, assertDelaunay } from '@x/testkit/mesh';

function checked(points, constraints) {
  const triangulation = Triangulation.from(points, { constraints });
  expect(triangulation.validate()).toBe(true);
  const mesh = triangulation.toMesh();
  assertDelaunay(mesh);
  assertChains(mesh, constraints);
  return mesh;
}

const inPairs = (points) => points.filter((_, i) => i % 2 === 0).map((_, i) => [2 * i, 2 * i + 1]);
const square = [
  [0, 0],
  [2, 0],
  [2, 2],
  [0, 2],
];

test('any constraints on any points become chains of edges', () => {
  const pairs = fc.array(fc.tuple(unit, unit), { maxLength: 14, size: 'max' });
  fc.assert(
    fc.property(
      hardPoints(40).filter((all) => all.length > 0),
      pairs,
      (points, picks) => {
        checked(
          points,
          picks.map((pick) => pick.map((at) => Math.floor(at * points.length))),
        );
      },
    ),
  );
});

test.each([
  [
    'through almost one point',
    (t) => [rotate(3 * t)([1, 0]), rotate(3 * t)([-0.7, 0])].map(([x, y]) => [x + 0.1, y + 0.3]),
  ],
  ['through almost the origin', (t) => [rotate(3 * t)([1, 0]), rotate(3 * t)([-0.7, 0])]],
  [
    'at tiny angles',
    (t) => [
      [0, 0.1 + t * 1e-14],
      [1, 0.4 - t * t * 1e-14],
    ],
  ],
])('many constraints that cross %s end as chains', (_, segment) => {
  fc.assert(
    fc.property(fc.array(unit, { minLength: 15, maxLength: 15 }), placement, (all, place) => {
      const points = all.flatMap(segment).map(place);
      checked(points, inPairs(points));
    }),
    { numRuns: 15 },
  );
});

test('a long constraint passes edges that hang into its way', () => {
  const random = seededRandom(3);
  for (let round = 0; round < 30; round++) {
    const points = [
      [-1, 0],
      [2, 0],
      ...Array.from({ length: 40 }, () => [random(), (random() - 0.5) * random() ** 4]),
    ];
    expect(checked(points, [[0, 1]]).constraints).toHaveLength(2);
  }
});

test.each([
  ['arcs', (t) => 1 + 5 * Math.sin(Math.PI * t)],
  ['bowls', (t) => 6 - 5 * Math.sin(Math.PI * t)],
  ['waves', (t) => 3 + 2 * Math.sin(40 * t)],
  ['rows', () => 1],
])('a constraint between two long %s leaves Delaunay triangles on both sides', (_, height) => {
  const count = 600;
  const points = Array.from({ length: count }, (_, i) => [i, (i % 2 ? 1 : -1) * height(i / count)]);
  points.push([-count, 0], [2 * count, 0]);
  const mesh = Triangulation.from(points, { constraints: [[count, count + 1]] }).toMesh();
  assertDelaunay(mesh);
  expect([...mesh.constraints]).toEqual([count, count + 1]);
});

test('crossing diagonals meet at a new vertex, whose height is that of the earlier one', () => {
  const mesh = Triangulation.from(square, {
    z: [0, 50, 10, 70],
    constraints: [
      [0, 2],
      [1, 3],
    ],
  }).toMesh();
  expect([...mesh.coords.slice(8), ...mesh.z]).toEqual([1, 1, 0, 50, 10, 70, 5]);
  expect(mesh.constraints).toHaveLength(8);
});

test('an edge knows every constraint along it, and their directions', () => {
  const t = Triangulation.from([...square, [1, 1]], {
    constraints: [
      [0, 2],
      [4, 0],
      [0, 2],
    ],
  });
  const { triangles } = t.toMesh();
  const leavingOrigin = [];
  forEachConstrainedEdge(t, (edge, ...use) => triangles[edge] === 0 && leavingOrigin.push(use));
  expect(leavingOrigin).toEqual([
    [0, true],
    [1, false],
    [2, true],
  ]);
});

test('a constraint may name a repeat, and one of no length is dropped with a warning', () => {
  const warnings = [];
  const mesh = Triangulation.from([...square, [0, 0]], {
    constraints: [
      [4, 2],
      [0, 4],
      [3, 3],
    ],
    onWarning: (w) => warnings.push(w),
  }).toMesh();
  expect([...mesh.constraints]).toEqual([0, 2]);
  expect(warnings).toMatchObject([{ code: 'zero-length-constraint', index: 1, count: 2 }]);
});

test.each([
  [{ constraints: [[0, 4]] }, 'constraint 0 names point 4, but there are 4 points'],
  [
    {
      constraints: [
        [0, 1],
        [0.5, 1],
      ],
    },
    'constraint 1 names point 0.5',
  ],
  [{ constraints: [0, 1] }, 'constraint 0 is 0'],
  [{ z: [1, 2] }, '2 heights for 4 points'],
  [{ z: [1, 2, NaN, 4] }, 'the height of point 2 is NaN'],
])('%j is refused', (options, message) => {
  expect(() => Triangulation.from(square, options)).toThrow(message);
});

test.skipIf(!hasSharedData).each(sharedJson('constrainautor'))(
  '%s keeps its constraints',
  (_, file) => {
    checked(file.points, file.edges);
  },
);

test.each([
  ['in two rows', (i) => [i >> 1, i % 2 === 0 ? -1 : 1]],
  ['at random', (i, random) => [i / 2, (i % 2 === 0 ? -1 : 1) * (1 + 0.3 * random())]],
  ['on two arcs', (i) => [i >> 1, (i % 2 === 0 ? -1 : 1) * (3 - (i / 500 - 1) ** 2)]],
])('a constraint that passes a thousand points %s leaves a Delaunay mesh', (_, place) => {
  const random = seededRandom(1);
  const points = Array.from({ length: 1000 }, (_, i) => place(i, random));
  expect(checked([[-1, 0], [501, 0], ...points], [[0, 1]]).constraints).toHaveLength(2);
});
