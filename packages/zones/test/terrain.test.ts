import assert from 'node:assert/strict';
import { randomStream, seeds } from '@x/testkit/cases';
import { hardPoints } from '@x/testkit/points';
import {
  heightAt,
  hullVertices,
  insertLine,
  isDelaunay,
  restoreDelaunay,
  saveTriangulation,
  Triangulation,
} from '@x/triangulation';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Zone } from '../src/index.js';
import { assertNear, cornersOf, refusal, share } from '@x/testkit/areas';

const grid = (size) =>
  Array.from({ length: size * size }, (_, i) => [i % size, Math.floor(i / size)]);
const scatter = (random, count) =>
  Array.from({ length: count }, () => [10 * random(), 10 * random()]);
const terrain = (points, heightOf, constraints) =>
  Zone.whole(Triangulation.from(points, { z: points.map(heightOf), constraints }));

/** The sum over inner edges of their length × the angle between the unit normals on their sides. */
function roughness(zone) {
  const mesh = zone.toMesh();
  const all = cornersOf(mesh);
  const normals = all.map(([a, b, c]) => {
    const [u, v] = [b, c].map((p) => p.map((value, i) => value - a[i]));
    const normal = [1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]);
    return normal.map((value) => value / Math.hypot(...normal));
  });
  const gap = (p, q) => Math.hypot(...p.map((value, i) => value - q[i]));
  const corners = all.flat();
  return mesh.halfedges.reduce((sum, twin, edge) => {
    if (twin < edge) return sum;
    const angle =
      2 * Math.asin(gap(normals[Math.floor(edge / 3)], normals[Math.floor(twin / 3)]) / 2);
    return sum + angle * gap(corners[edge], corners[twin]);
  }, 0);
}

test.each([true, false])(
  'smoothing with xy: %s lowers noise, keeps a plane, and moves no constraint',
  (xy) => {
    const random = randomStream(1);
    const points = scatter(random, 300);
    const plane = ([x, y]) => 2 * x - y;
    const flat = terrain(points, plane);
    flat.smooth({ xy });
    for (const corner of cornersOf(flat.toMesh()).flat())
      assertNear(corner[2], plane(corner), 1e-11);

    for (const constrainedHeights of [false, true]) {
      const zone = terrain(points, random, [[0, 1]]);
      const t = zone.triangulation;
      const [before, rough] = [points.map((_, id) => t.position(id)), roughness(zone)];
      zone.smooth({ passes: 3, xy, constrainedHeights });
      expect(roughness(zone)).toBeLessThan(0.7 * rough);
      const fixed = new Set([0, 1, ...hullVertices(t)]);
      before.forEach(([x, , z], id) => {
        assert.equal(t.position(id)[2] !== z, constrainedHeights || !fixed.has(id));
        if (fixed.has(id) || !xy) assert.equal(t.position(id)[0], x);
      });
      expect([t.validate(), t.toMesh().coords[4] !== points[2][0]]).toEqual([true, xy]);
    }
  },
);

test('smoothing and flips turn no triangle over, and leave a mesh that can be searched and edited', () => {
  const check = (points, seed) => {
    fc.pre(points.length > 3);
    const random = randomStream(seed);
    const zone = terrain(points, random, [[0, 1]]);
    const t = zone.triangulation;
    const steps = [
      () => zone.smooth({ passes: 4, constrainedHeights: true }),
      () => zone.optimize(),
      () => zone.unifyGrid(0.3),
      () => insertLine(t, [points[2], points[3]]),
      () =>
        t.remove(t.insert(points[2].map((value, axis) => (value + points[0][axis]) / 2 + 1e-3))),
      () => t.removeConstraint(0),
      () => assert.deepEqual(t.position(t.nearest(t.position(3))), t.position(3)),
      () => zone.toBounded().refine({ maxVertices: 40 }),
      () => restoreDelaunay(t),
    ];
    for (const step of steps) {
      step();
      assert(t.validate() && t.toMesh().z.every(Number.isFinite));
    }
    assert.equal(saveTriangulation(t).relaxed, false);
  };
  fc.assert(fc.property(hardPoints(30), seeds, check), share(0.5));
});

test('each effort is smoother than the one before, with the same vertices and constraints', () => {
  const points = scatter(randomStream(3), 400);
  const hills = ([x, y]) => 2 * Math.abs(Math.sin((x + y / 2) / 1.5)) + Math.cos(y);
  const figures = [null, 'normal', 'better', 'best'].map((effort) => {
    const zone = terrain(points, hills, [[0, 1]]);
    const { coords, z } = zone.toMesh();
    if (effort) zone.optimize({ effort });
    expect(zone.triangulation.toMesh()).toMatchObject({
      coords,
      z,
      constraints: new Uint32Array([0, 1]),
    });
    expect([zone.triangulation.validate(), isDelaunay(zone.triangulation)]).toEqual([true, false]);
    assertNear(zone.statistics().roughness, roughness(zone), 1e-6);
    return roughness(zone);
  });
  figures.slice(1).forEach((figure, i) => expect(figure).toBeLessThan(0.995 * figures[i]));
});

test('optimising lays edges along a valley that runs across the grid', () => {
  for (const sign of [1, -1]) {
    const zone = terrain(grid(8), ([x, y]) => Math.abs(x - 3.5 + sign * (y - 3.5)));
    zone.optimize({ effort: 'normal' });
    for (let i = 0.5; i < 7; i++)
      expect(heightAt(zone.triangulation, [i, 3.5 - sign * (i - 3.5)])).toBe(0);
  }
});

test('grid diagonals are unified exactly, or within a tolerance', () => {
  const falling = (zone) =>
    cornersOf(zone.toMesh()).filter((all) =>
      all.some((p, i) => (p[0] - all.at(i - 1)[0]) * (p[1] - all.at(i - 1)[1]) < -0.5),
    ).length;
  const exact = terrain(
    grid(9).map(([x, y]) => [500000 + 3 * x, 5500000 + y]),
    () => 0,
  );
  expect(falling(exact)).toBeGreaterThan(0);
  exact.unifyGrid();
  expect([falling(exact), isDelaunay(exact.triangulation)]).toEqual([0, true]);

  const random = randomStream(4);
  const noisy = terrain(
    grid(9).map((p) => p.map((value) => value + 1e-6 * random())),
    () => 0,
  );
  const before = falling(noisy);
  noisy.unifyGrid(1e-12);
  expect(falling(noisy)).toBe(before);
  noisy.unifyGrid(1e-5);
  expect([falling(noisy), isDelaunay(noisy.triangulation), noisy.triangulation.validate()]).toEqual(
    [0, false, true],
  );
});

test('a list of triangles outlives its own terrain calls, which touch nothing outside it', () => {
  const whole = terrain(scatter(randomStream(6), 200), ([x, y]) => Math.sin(x * y));
  const t = whole.triangulation;
  const west = Zone.fromTriangles(
    t,
    whole.triangles().filter((i) => t.corners(i).every((id) => t.position(id)[0] < 5)),
  );
  const east = whole.difference(west).triangles();
  const shapes = () => Array.from(east, (i) => t.corners(i).map((id) => t.position(id)));
  const [before, area] = [shapes(), west.area()];
  west.smooth();
  west.optimize();
  expect([shapes(), west.area()]).toEqual([before, expect.closeTo(area, 11)]);
});

test('options out of range are refused', () => {
  const zone = terrain(grid(3), ([x]) => x);
  for (const call of [
    () => zone.smooth({ passes: -1 }),
    () => zone.optimize({ effort: 'more' }),
    () => zone.unifyGrid(-1),
  ]) {
    assert.throws(call, refusal('invalid-option'));
  }
  expect(zone.triangulation.revision).toBe(0);
  assert.throws(() => Zone.whole(Triangulation.from(grid(3))).optimize(), refusal('invalid-input'));
});
