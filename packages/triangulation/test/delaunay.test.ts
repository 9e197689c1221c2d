import { seededRandom } from '@x/core';
import { nudge } from '@x/testkit/exact';
import { hardPoints, rotate } from '@x/testkit/points';
import { hasSharedData, sharedJson } from '@x/testkit/shared-data';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Triangulation } from '../src/index.js';
import { assertDelaunay } from '@x/testkit/mesh';

function checked(points) {
  const triangulation = Triangulation.from(points);
  expect(triangulation.validate()).toBe(true);
  assertDelaunay(triangulation.toMesh());
  return triangulation;
}

test('any points are triangulated exactly, under their own ids', () => {
  fc.assert(
    fc.property(hardPoints(60), (points) => {
      expect([...checked(points).toMesh().coords].map((v) => v + 0)).toEqual(
        points.flat().map((v) => v + 0),
      );
    }),
  );
});

test('three nearly collinear points make one triangle, and a regular 17-gon makes 15', () => {
  expect(
    checked([
      [0, 0],
      [1, 0],
      [-1, 0.05],
    ]).triangleCount,
  ).toBe(1);
  expect(
    checked(Array.from({ length: 17 }, (_, i) => rotate((2 * Math.PI * i) / 17)([1, 0])))
      .triangleCount,
  ).toBe(15);
});

test.each([0, 0.3, Math.PI / 4])('a grid turned by %f is exactly Delaunay', (angle) => {
  const points = Array.from({ length: 900 }, (_, i) => rotate(angle)([i % 30, Math.floor(i / 30)]));
  expect(checked(points).triangleCount).toBeGreaterThanOrEqual(2 * 29 * 29);
});

test('repeats resolve to their first occurrence, and points one ulp apart stay', () => {
  const t = checked([
    [1, 1],
    [1, 1],
    [2, 1],
    [1, 2],
    [nudge(1, 1), nudge(1, 1)],
    [2, 1],
  ]);
  expect([0, 1, 2, 3, 4, 5].map((id) => t.resolve(id))).toEqual([0, 0, 2, 3, 4, 2]);
  expect(t.triangleCount).toBe(3);
});

test('too few points, or a line of them, give no triangles', () => {
  for (const points of [
    [],
    [[1, 2]],
    [
      [0, 0],
      [0, 0],
      [0, 0],
    ],
    [
      [0, 0],
      [2, 2],
      [1, 1],
      [2, 2],
    ],
  ]) {
    expect(checked(points).triangleCount).toBe(0);
  }
});

test('a large input is valid, left untouched, and reports rising progress', () => {
  const coords = Float64Array.from({ length: 100_000 }, seededRandom(1));
  const copy = coords.slice();
  const done = [];
  expect(
    Triangulation.from(coords, { onProgress: (progress) => done.push(progress.done) }).validate(),
  ).toBe(true);
  expect(Buffer.from(coords.buffer).equals(Buffer.from(copy.buffer))).toBe(true);
  expect(done.length).toBeGreaterThan(3);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
});

test('validate notices a vertex that has moved', () => {
  const t = Triangulation.from([
    [0, 0],
    [4, 0],
    [0, 4],
    [1, 1],
  ]);
  t.state.mesh.xy[2 * t.state.mesh.vertexOf[3]] = 9;
  expect(() => t.validate()).toThrow(expect.objectContaining({ code: 'invalid-mesh' }));
});

test.skipIf(!hasSharedData).each(sharedJson('delaunator'))(
  '%s is exactly Delaunay at any scale',
  (_, points) => {
    for (const scale of [1, 1e-9, 1e9]) {
      expect(checked(points.map(([x, y]) => [x * scale, y * scale])).triangleCount).toBeGreaterThan(
        0,
      );
    }
  },
);

test.each([
  ['keeps', () => {}],
  ['changes one id in', (mesh) => void mesh.triangles[777]++],
  ['clears', (mesh) => void mesh.halfedges.fill(0)],
  [
    'transfers',
    (mesh) =>
      void structuredClone(mesh, { transfer: [mesh.triangles.buffer, mesh.halfedges.buffer] }),
  ],
])('a large triangulation is unharmed when the caller %s its export', (_, use) => {
  const t = Triangulation.from(
    Float64Array.from({ length: 30_000 }, seededRandom(2)).map((v) => Math.round(300 * v)),
  );
  const text = ({ triangles, halfedges }) => `${triangles} ${halfedges}`;
  const first = t.toMesh();
  const expected = text(first);
  use(first);
  const left = first.triangles.length > 0 && text(first);
  expect(t.validate()).toBe(true);
  expect(text(t.toMesh()) === expected).toBe(true);
  expect((first.triangles.length > 0 && text(first)) === left).toBe(true);
});
