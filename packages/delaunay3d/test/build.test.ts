import { seededRandom } from '@x/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Delaunay3D } from '../src/index.js';
import { chunks, faceKey, firstIds, judge } from '@x/testkit/tetrahedra';
import { anyPoints, grid, kinds, latticeSphere, onSphere } from '@x/testkit/space-points';

function check(points, delaunay = Delaunay3D.from(points)) {
  const { hull, volume } = judge(points, delaunay.toMesh());
  expect(delaunay.validate({ emptySpheres: true })).toBe(true);
  expect(delaunay.is3D).toBe(volume > 0);
  expect(chunks(delaunay.hull(), 3).map(faceKey).sort()).toEqual(hull.map(faceKey).sort());
  expect(Math.abs(delaunay.hullVolume() - volume)).toBeLessThanOrEqual(1e-12 * volume);
  return volume;
}

const randomPoints = (count, seed = 1) => {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [random(), random(), random()]);
};

describe('the mesh is exactly Delaunay and fills the hull', () => {
  test.each(Object.entries(kinds))('on %s points', (_, kind) => {
    fc.assert(fc.property(kind, (points) => void check(points)));
  });

  test('on 18 points of a grid, with volume 2048', () => {
    expect(check(grid(3, 3, 2).map((p) => p.map((v) => 8 * v)))).toBe(2048);
  });

  test('on a larger grid, with six tetrahedra to a cube', () => {
    const delaunay = Delaunay3D.from(grid(8, 7, 6));
    expect(check(grid(8, 7, 6), delaunay)).toBe(7 * 6 * 5);
    expect(delaunay.tetrahedronCount).toBe(6 * 7 * 6 * 5);
  });

  test('on 168 points of one sphere, and then its centre, which takes every tetrahedron', () => {
    const points = latticeSphere(101);
    const delaunay = Delaunay3D.from(points);
    check(points, delaunay);
    expect(delaunay.insert([0, 0, 0])).toBe(168);
    check([...points, [0, 0, 0]], delaunay);
    expect(delaunay.tetrahedraAround(168)).toHaveLength(2 * 168 - 4);
    expect(delaunay.tetrahedronCount).toBe(2 * 168 - 4);
  });

  test('on two skew lines, with a tetrahedron for each pair of segments', () => {
    const points = grid(60, 1, 1).flatMap(([t]) => [
      [t, 0, 0],
      [30, t - 30, 5],
    ]);
    const delaunay = Delaunay3D.from(points);
    check(points, delaunay);
    expect(delaunay.tetrahedronCount).toBe(59 * 59);
  });

  test('on clusters within clusters', () => {
    check(randomPoints(900).map((p, i) => p.map((v) => v * 1e-6 ** (i % 5))));
  });
});

describe('insertion', () => {
  test('gives first ids and a right mesh after every point or batch', () => {
    const sizes = fc.array(fc.nat(6), { maxLength: 10, size: 'max' });
    fc.assert(
      fc.property(anyPoints, sizes, (points, batches) => {
        const delaunay = new Delaunay3D();
        const ids = [];
        for (const size of batches) {
          const batch = points.slice(ids.length, ids.length + size);
          ids.push(
            ...(size % 2 ? batch.map((p) => delaunay.insert(p)) : delaunay.insertMany(batch)),
          );
          const given = points.slice(0, ids.length);
          expect(ids).toEqual(firstIds(given));
          expect(ids.map((_, id) => delaunay.resolve(id))).toEqual(ids);
          expect([...delaunay.vertices()]).toEqual([...new Set(ids)]);
          expect(delaunay.vertexCount).toBe(ids.length);
          check(given, delaunay);
        }
      }),
    );
  });

  test.each([
    ['random points', randomPoints(300)],
    ['a grid, row by row', grid(7, 7, 6)],
    [
      'a sphere, and then its inside',
      [...randomPoints(250).map(onSphere), ...randomPoints(30, 2).map((p) => p.map((v) => v / 2))],
    ],
    [
      'points that each swallow much of the hull',
      randomPoints(200).map((p, i) => onSphere(p).map((v) => v * 1.1 ** i)),
    ],
  ])('into a large mesh keeps it valid: %s', (_, points) => {
    const delaunay = new Delaunay3D();
    points.forEach((point, id) => {
      expect(delaunay.insert(point)).toBe(id);
      if (id % 5 < 3) delaunay.validate();
    });
    check(points, delaunay);
  });

  test('in any order gives the same tetrahedra', () => {
    const shapes = (points) =>
      chunks(Delaunay3D.from(points).toMesh().tetrahedra, 4)
        .map((corners) =>
          corners
            .map((id) => `${points[id]}`)
            .sort()
            .join(' '),
        )
        .sort();
    fc.assert(
      fc.property(
        anyPoints,
        (points) => void expect(shapes(points.toReversed())).toEqual(shapes(points)),
      ),
    );
  });

  test('of a point off the plane brings in all the earlier ones', () => {
    const plane = grid(12, 12, 1);
    const delaunay = new Delaunay3D();
    for (const point of plane) {
      delaunay.insert(point);
      expect([delaunay.is3D, delaunay.tetrahedronCount, delaunay.locate(point)]).toEqual([
        false,
        0,
        null,
      ]);
    }
    expect(delaunay.tetrahedraAround(5)).toEqual([]);
    expect(delaunay.nearest([3.2, 1.1, 9])).toBe(15);
    delaunay.insert([4, 4, 3]);
    expect(check([...plane, [4, 4, 3]], delaunay)).toBe(121);
    expect(delaunay.tetrahedraAround(144)).toHaveLength(2 * 121);
    expect(delaunay.nearest([3.2, 1.1, -9])).toBe(15);
  });

  test('takes -0 for 0', () => {
    expect([
      ...new Delaunay3D().insertMany([
        [0, 1, -0],
        [2, 2, 2],
        [-0, 1, 0],
      ]),
    ]).toEqual([0, 1, 0]);
  });

  test('neither changes nor keeps a flat input', () => {
    const points = randomPoints(50);
    const flat = new Float64Array(points.flat());
    const delaunay = Delaunay3D.from(flat);
    expect([...flat]).toEqual(points.flat());
    flat.fill(0);
    check(points, delaunay);
  });
});

test.each([100, 11_000])('the export of %i points is the caller’s to overwrite', (count) => {
  const delaunay = Delaunay3D.from(randomPoints(count));
  const first = delaunay.toMesh();
  const bytesOf = (mesh) =>
    Buffer.concat(
      Object.values(mesh).map((a) => new Uint8Array(a.buffer, a.byteOffset, a.byteLength)),
    );
  const before = bytesOf(first);
  for (const values of Object.values(first)) values.fill(7);
  expect(delaunay.tetrahedronCount).toBe(first.tetrahedra.length / 4);
  expect(bytesOf(delaunay.toMesh()).equals(before)).toBe(true);
  delaunay.insert([0.5, 0.5, 0.5]);
  expect(delaunay.validate({ emptySpheres: true })).toBe(true);
});
