import assert from 'node:assert/strict';
import { country } from '@x/testkit/atlas';
import { randomStream, seeds } from '@x/testkit/cases';
import { exactArea } from '@x/testkit/exact';
import { hardRefinement } from '@x/testkit/hard-regions';
import { rotate } from '@x/testkit/points';
import { box, mapRegion } from '@x/testkit/shapes';
import { insertLine, Triangulation } from '@x/triangulation';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Zone } from '../src/index.js';
import {
  anyPlace,
  anyShape,
  assertNear,
  assertValid,
  cornersOf,
  pick,
  pointNear,
  refusal,
  share,
} from '@x/testkit/areas';

const sidesOf = (corners) =>
  corners.map((p, i) => Math.hypot(p[0] - corners.at(i - 1)[0], p[1] - corners.at(i - 1)[1]));
const areaOf = ([a, b, c]) => ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;

function leastAngle(corners) {
  const [, middle, longest] = sidesOf(corners).sort((a, b) => a - b);
  return (Math.asin((2 * areaOf(corners)) / (middle * longest)) * 180) / Math.PI;
}

/** The least angle between neighbouring edges of any ring, on the inside. */
function sharpestCorner(polygons) {
  const angles = polygons.flat().flatMap((ring) =>
    ring.slice(1).map((c, i) => {
      const [a, b] = [ring[i === 0 ? ring.length - 2 : i - 1], ring[i]];
      const turn = Math.atan2(a[1] - b[1], a[0] - b[0]) - Math.atan2(c[1] - b[1], c[0] - b[0]);
      return ((turn * 180) / Math.PI + 720) % 360;
    }),
  );
  return Math.min(...angles);
}

test('refinement keeps the area, meets the goal unless a corner is sharp, and lists what does not', () => {
  const check = (seed) => {
    const random = randomStream(seed);
    const { move, scale, rounding } = anyPlace(random);
    const region = anyShape(random);
    const zone = Zone.fromRegion(move(region));
    const given = zone.toPolygons();
    const [minAngle, maxArea] = [
      pick(random, [0, 20, 25, 30]),
      pick(random, [0.2, 1e3]) * scale ** 2,
    ];
    const { unimproved, exhausted } = zone.refine({ minAngle, maxArea });
    zone.triangulation.validate();
    assertValid(zone.toPolygons());
    assertNear(zone.area(), exactArea(given), 1000 * scale * rounding);
    const [ids, listed] = [zone.triangles(), new Set(unimproved)];
    cornersOf(zone.toMesh()).forEach((corners, i) => {
      assert(areaOf(corners) <= maxArea * (1 + 1e-9));
      const margin = leastAngle(corners) - minAngle;
      assert(listed.has(ids[i]) ? margin < 1e-6 : margin > -1e-6);
    });
    assert(!exhausted);
    const touches =
      new Set(given.flat(2).map(String)).size < given.flat(2).length - given.flat().length;
    if (!touches && sharpestCorner(given) > minAngle + 0.1) assert.equal(listed.size, 0);
  };
  fc.assert(fc.property(seeds, check), share(0.5));
});

test('refinement ends among crossing breaklines, and keeps them and the other zones', () => {
  const check = (seed) => {
    const random = randomStream(seed);
    const frame = mapRegion([[box(0, 0, 4, 4)]], rotate(pick(random, [0, random()])));
    const t = Triangulation.from([]);
    const graph = insertLine(t, frame[0][0]);
    insertLine(
      t,
      Array.from({ length: 5 }, () => pointNear(random, frame, pick(random, [0, 2]))),
    );
    const zones = [Zone.inside(t, graph), Zone.outside(t, graph), Zone.whole(t)];
    const areas = zones.map((zone) => zone.area());
    assert(
      !pick(random, zones).refine({ minAngle: pick(random, [20, 30]), maxVertices: 50000 })
        .exhausted,
    );
    t.validate();
    zones.forEach((zone, i) => assertNear(zone.area(), areas[i], 1e-11));
  };
  fc.assert(fc.property(seeds, check), share(0.5));
});

test.each([10, 1, 1e-3, 1e-9])(
  'a corner of %d° ends with few vertices and a warning',
  (degrees) => {
    const zone = Zone.fromRegion(
      [[0, 0], [1, 0], rotate((degrees * Math.PI) / 180)([0.7, 0])].map(rotate(0.3)),
    );
    const warnings = [];
    const report = zone.refine({
      minAngle: 30,
      onWarning: ({ code, count }) => warnings.push([code, count]),
    });
    expect(report.added).toBeLessThan(300);
    expect(warnings).toEqual([['unimproved-triangles', report.unimproved.length]]);
  },
);

test('a hole within rounding error of a slanted outline keeps no triangle large or long', () => {
  for (let turn = 0; turn < 12; turn++) {
    const hole = [
      [2, 0],
      [1, 2],
      [3, 2],
    ];
    const zone = Zone.fromRegion(mapRegion([[box(0, 0, 7, 4), hole]], rotate(0.1 + turn / 2)));
    zone.refine({ maxArea: 0.3, maxEdge: 1, minAngle: 0 });
    const all = cornersOf(zone.toMesh());
    assert(all.every((corners) => areaOf(corners) <= 0.3 && Math.max(...sidesOf(corners)) <= 1));
    assert(zone.triangulation.validate());
    assertValid(zone.toPolygons());
    assertNear(Zone.inside(zone.triangulation, 0).area(), 26, 1e-12);
  }
});

test('refinement keeps the area of any hard region, and leaves no triangle too large', () => {
  const check = (seed) => {
    const random = randomStream(seed);
    const { region, scale, rounding, minAngle, maxArea } = hardRefinement(random);
    const zone = Zone.fromRegion(region);
    const before = exactArea(zone.toPolygons());
    const { exhausted } = zone.refine({ minAngle, maxArea, maxVertices: 3000 });
    assertNear(exactArea(zone.toPolygons()), before, 1000 * scale * rounding);
    assert(
      exhausted || cornersOf(zone.toMesh()).every((all) => areaOf(all) <= maxArea * (1 + 1e-9)),
    );
  };
  // In these, a constraint has to be led through a vertex that all but touches it.
  fc.assert(fc.property(seeds, check), { ...share(0.15), examples: [[121], [823], [1949]] });
});

test('a coast is refined with only a few triangles left thin', () => {
  const zone = Zone.fromRegion(country('Iceland'));
  const { unimproved } = zone.refine({ minAngle: 28 });
  expect(unimproved.length / zone.triangleCount).toBeLessThan(0.02);
  expect(zone.triangulation.validate()).toBe(true);
});

test('edges keep to maxEdge and to a size function, and new vertices lie on the old surface', () => {
  // prettier-ignore
  const pyramid = () => Triangulation.from([[0, 0], [8, 0], [8, 8], [0, 8], [4, 4]], { z: [0, 0, 0, 0, 4] });
  const size = ([x]) => 0.2 + x / 4;
  const zone = Zone.whole(pyramid());
  zone.refine({ size, maxEdge: 1 });
  expect(zone.kind).toBe('bounded');
  for (const corners of cornersOf(zone.toMesh())) {
    const centre = [(corners[0][0] + corners[1][0] + corners[2][0]) / 3];
    assert(Math.max(...sidesOf(corners)) <= Math.min(1, size(centre)) + 1e-12);
    for (const [x, y, z] of corners)
      assertNear(z, 4 - Math.max(Math.abs(x - 4), Math.abs(y - 4)), 1e-12);
  }
});

test('the budget stops refinement with a warning, and a refused or cancelled one changes nothing', () => {
  const zone = Zone.whole(Triangulation.from(box(0, 0, 1, 1)));
  const before = Zone.save([zone]);
  const controller = new AbortController();
  for (const [code, options] of [
    ['invalid-option', { minAngle: 31 }],
    ['invalid-option', { maxArea: 0 }],
    ['invalid-option', { maxEdge: -1 }],
    ['invalid-option', { maxVertices: 1.5 }],
    ['invalid-option', { size: 3 }],
    ['invalid-option', { size: ([x]) => (x < 0.9 ? 0.1 : NaN) }],
    [
      'aborted',
      {
        maxArea: 1e-5,
        signal: controller.signal,
        onProgress: ({ done }) => done > 0 && controller.abort(),
      },
    ],
  ]) {
    assert.throws(() => zone.refine(options), refusal(code));
    assert.deepEqual(Zone.save([zone]), before);
  }
  const codes = [];
  const report = zone.refine({
    maxArea: 1e-9,
    maxVertices: 100,
    onWarning: ({ code }) => codes.push(code),
  });
  expect([report.added, report.exhausted, codes, zone.area()]).toEqual([
    100,
    true,
    ['vertex-budget'],
    1,
  ]);
});
