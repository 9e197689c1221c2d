import assert from 'node:assert/strict';
import { randomStream, seeds } from '@x/testkit/cases';
import { integers, orientation } from '@x/testkit/exact';
import { hardPoints } from '@x/testkit/points';
import original from 'cdt2d';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cdt2d } from '../src/cdt2d.js';
import { cursorAround, heightAt, hullVertices, Triangulation } from '../src/index.js';
import { pointsOf } from '@x/testkit/mesh';

// prettier-ignore
const WHEEL = [[0, 0], [4, 0], [4, 4], [0, 4], [2, 2]];

test('locate, nearest, the hull and the fans agree with brute force, across constraints too', () => {
  const check = (all, seed) => {
    fc.pre(all.length > 1);
    const random = randomStream(seed);
    const given = all.slice(0, all.length / 2);
    const pick = () => Math.floor(random() * given.length);
    const t = Triangulation.from(given, { constraints: [0, 1, 2].map(() => [pick(), pick()]) });
    const points = pointsOf(t.toMesh());
    const triangles = Array.from({ length: t.triangleCount }, (_, i) => t.corners(i));
    const far = all.slice(0, 4).map(([x, y]) => [x + 9 * random() - 4, y + 9 * random() - 4]);
    for (const query of [...all.slice(-8), given[0], ...far]) {
      const holds = (ids) =>
        ids.every((id, i) => orientation(points[id], points[ids[(i + 1) % 3]], query) >= 0);
      assert.equal(t.locate(query), triangles.findIndex(holds));
      const [[qx, qy], ...rows] = integers([query, ...points]).rows;
      const gaps = rows.map(([x, y]) => (x - qx) ** 2n + (y - qy) ** 2n);
      assert.equal(t.nearest(query), gaps.indexOf(gaps.reduce((a, b) => (b < a ? b : a))));
    }
    if (triangles.length === 0) return;
    const hull = hullVertices(t);
    assert.equal(triangles.length, 2 * new Set(triangles.flat()).size - 2 - hull.length);
    hull.forEach((id, i) =>
      assert(points.every((p) => orientation(points[hull.at(i - 1)], points[id], p) >= 0)),
    );
    for (const id of new Set(triangles.flat())) {
      const fan = t.trianglesAround(id);
      assert.deepEqual(
        new Set(fan),
        new Set([...triangles.keys()].filter((i) => triangles[i].includes(id))),
      );
      const after = (triangle, steps) =>
        triangles[triangle][(triangles[triangle].indexOf(id) + steps) % 3];
      fan.slice(1).forEach((triangle, i) => assert.equal(after(fan[i], 2), after(triangle, 1)));
    }
  };
  fc.assert(fc.property(hardPoints(40), seeds, check));
});

test('the height of a plane is found everywhere within the hull', () => {
  const random = randomStream(2);
  const plane = ([x, y]) => 3 * x - 2 * y + 100;
  const points = [...WHEEL, ...Array.from({ length: 300 }, () => [4 * random(), 4 * random()])];
  const t = Triangulation.from(points, { z: points.map(plane) });
  for (const p of [[2, 0], ...points.map(([x, y]) => [y, x])])
    expect(heightAt(t, p)).toBeCloseTo(plane(p), 11);
  expect([heightAt(t, [5, 1]), Triangulation.from([]).nearest([0, 0])]).toEqual([null, -1]);
});

test('a cursor goes round both ways, and gives null once a lap at the hull', () => {
  const t = Triangulation.from(WHEEL);
  // prettier-ignore
  const [south, east, north, west] = [[2, 1], [3, 2], [2, 3], [1, 2]].map((p) => t.locate(p));
  const hub = cursorAround(t, 4, east);
  const start = hub.clone();
  expect([hub.triangle, hub.peekNext(), hub.peekPrevious()]).toEqual([east, north, south]);
  expect([hub.next(), hub.equals(start), hub.next(), hub.next(), hub.next()]).toEqual([
    north,
    false,
    west,
    south,
    east,
  ]);
  expect([hub.equals(start), hub.equals(cursorAround(t, 1, east))]).toEqual([true, false]);

  const corner = cursorAround(t, 0);
  expect([corner.triangle, corner.next(), corner.next(), corner.next()]).toEqual([
    south,
    west,
    null,
    south,
  ]);
  expect([corner.peekPrevious(), corner.previous(), corner.previous()]).toEqual([null, null, west]);
  t.insert([1, 0]);
  expect(() => corner.next()).toThrow(expect.objectContaining({ code: 'stale' }));
});

test('cdt2d gives the triangles of the package of that name, with any options', () => {
  const canonical = (cells) =>
    cells
      .map((cell) => String([0, 1, 2].map((i) => cell[(cell.indexOf(Math.max(...cell)) + i) % 3])))
      .sort();
  const check = (seed, options) => {
    const random = randomStream(seed);
    const ring = (radius) =>
      Array.from({ length: 9 }, (_, i) => {
        const [r, angle] = [
          radius * (1 + 0.5 * random()),
          ((i + 0.5 * random()) * 2 * Math.PI) / 9,
        ];
        return [r * Math.cos(angle), r * Math.sin(angle)];
      });
    const points = [1, 2, 4, 8 * random()].flatMap(ring);
    const edges = Array.from({ length: 27 }, (_, i) => [i, i - (i % 9) + ((i + 1) % 9)]).filter(
      () => random() < 0.97,
    );
    assert.deepEqual(
      canonical(cdt2d(points, edges, options)),
      canonical(original(points, edges, options)),
    );
    assert.deepEqual(canonical(cdt2d(points, options)), canonical(original(points, options)));
  };
  const options = fc.record(
    { interior: fc.boolean(), exterior: fc.boolean(), infinity: fc.boolean() },
    { requiredKeys: [] },
  );
  fc.assert(fc.property(seeds, options, check));
  expect([cdt2d([]), cdt2d(WHEEL, { delaunay: false }).length]).toEqual([[], 4]);
  // prettier-ignore
  expect(() => cdt2d(WHEEL.slice(0, 4), [[0, 2], [1, 3]])).toThrow(/cross at \(2, 2\)/);
});
