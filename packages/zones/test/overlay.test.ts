import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { randomStream, seeds } from '@x/testkit/cases';
import { exactArea, nudge } from '@x/testkit/exact';
import { rotate } from '@x/testkit/points';
import { box, mapRegion } from '@x/testkit/shapes';
import { hasSharedData, sharedPath } from '@x/testkit/shared-data';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Zone } from '../src/index.js';
import { pack, unpack } from '../src/polygons/flat-rings.js';
import { traceOverlay } from '../src/overlay/trace-overlay.js';
import {
  anyPlace,
  anyShape,
  assertNear,
  assertValid,
  encloses,
  gapTo,
  pick,
  pointNear,
  refusal,
  share,
} from '@x/testkit/areas';

const TRUTHS = {
  union: (all) => all.some(Boolean),
  intersection: (all) => all.every(Boolean),
  difference: ([first, ...rest]) => first && !rest.some(Boolean),
  xor: (all) => all.filter(Boolean).length % 2 === 1,
};

/** Another region: unrelated, on the same grid, or the first one turned or nudged by a hair. */
function partnerOf(random, region) {
  const [dx, dy] = [6 * random() - 3, 6 * random() - 3];
  const hair = (value) => nudge(value, Math.abs(Math.round(1e3 * value)) % 3);
  return pick(random, [
    () => mapRegion(anyShape(random), ([x, y]) => [x + dx, y + dy]),
    () => mapRegion(anyShape(random), ([x, y]) => [y + dx, x + dy]),
    () => mapRegion(region, ([x, y]) => [x + Math.round(dx), y + Math.round(dy)]),
    () => mapRegion(region, rotate(10 ** (-17 + 8 * random()))),
    () => mapRegion(region, (p) => p.map(hair)),
  ])();
}

test('each boolean is valid, has just the right points, and adds up with the others', () => {
  const check = (seed) => {
    const random = randomStream(seed);
    const { move, scale, rounding } = anyPlace(random);
    const first = anyShape(random);
    const regions = [first, partnerOf(random, first), partnerOf(random, first)]
      .slice(0, random() < 0.7 ? 2 : 3)
      .map(move);
    const probes = Array.from({ length: 20 }, () =>
      pointNear(random, regions.flat(), scale),
    ).filter((p) => gapTo(regions.flat(), p) > 1e-6 * scale);
    const areas = {};
    for (const [operation, truth] of Object.entries(TRUTHS)) {
      const polygons = Zone[operation](regions).toPolygons();
      assertValid(polygons);
      for (const p of probes)
        assert.equal(encloses(polygons, p), truth(regions.map((each) => encloses(each, p))));
      areas[operation] = exactArea(polygons);
    }
    if (regions.length > 2) return;
    const [a, b] = regions.map(exactArea);
    const tolerance = 1000 * scale * rounding;
    assertNear(areas.union + areas.intersection, a + b, tolerance);
    assertNear(areas.difference + areas.intersection, a, tolerance);
    assertNear(areas.xor + areas.intersection, areas.union, tolerance);
  };
  fc.assert(fc.property(seeds, check), share(0.6));
});

test('two squares give the known areas, as zones or regions, and stay as they were', () => {
  const [a, b] = [Zone.fromRegion(box(0, 0, 2, 2)), box(1, 1, 4, 4)];
  for (const other of [b, Zone.fromRegion(b)]) {
    const results = Object.keys(TRUTHS).map((operation) => a[operation](other));
    expect(results.map((zone) => zone.area())).toEqual([12, 1, 3, 11]);
    expect(results.map((zone) => zone.statistics().area)).toEqual([12, 1, 3, 11]);
    expect(results[0].kind).toBe('boolean');
  }
  a.union(b).toPolygons()[0][0][0][0] = 99;
  expect(a.toPolygons()).toEqual([[box(0, 0, 2, 2)]]);
  expect([
    a.intersection(box(5, 5, 6, 6)).toPolygons(),
    a.xor(a).area(),
    Zone.union([]).bounds(),
  ]).toEqual([[], 0, null]);
});

test('rings that cross cleanly are traced without triangles, and others are not', () => {
  const frame = [
    [box(0, 0, 9, 9), box(1, 1, 8, 8)],
    [box(3, 3, 6, 6), box(4, 4, 5, 5)],
  ];
  const traced = unpack(traceOverlay('union', [frame, [[box(0.5, 2, 8.5, 2.5)]]].map(pack)));
  expect(traced.map((polygon) => polygon.length).sort()).toEqual([2, 3]);
  expect(exactArea(traced)).toBe(32 + 8 + 3.5);
  const nested = [[box(0, 0, 9, 9)], [box(1, 1, 2, 2)]];
  const strayHole = [[box(0, 0, 1, 1), box(3, 3, 4, 4)]];
  for (const other of [nested, strayHole, [[box(29, 0, 30, 1)]]]) {
    expect(traceOverlay('union', [[[box(20, 0, 29, 9)]], other].map(pack))).toBeNull();
  }
});

test('a hundred parcels unite into one square, and a repair is reported with its operand', () => {
  const parcels = Array.from({ length: 100 }, (_, i) =>
    box(i % 10, Math.floor(i / 10), (i % 10) + 1, Math.floor(i / 10) + 1),
  );
  const warnings = [];
  // prettier-ignore
  const bowTie = [[0, 0], [2, 2], [2, 0], [0, 2]];
  const zone = Zone.union([...parcels, bowTie], {
    onWarning: ({ code, index }) => warnings.push([code, index]),
  });
  expect([zone.area(), zone.toPolygons().flat().length, warnings]).toEqual([
    100,
    1,
    [['crossing-edges', 100]],
  ]);
});

const cases = hasSharedData
  ? readdirSync(sharedPath('polygon-clipping')).filter((name) => !name.includes('.'))
  : ['(absent)'];

test.skipIf(!hasSharedData).each(cases)(
  'polygon-clipping %s is valid and has the right area',
  (name) => {
    const path = (file) => sharedPath('polygon-clipping', name, `${file}.geojson`);
    const read = (file) => JSON.parse(readFileSync(path(file), 'utf8'));
    const operands = read('args').features;
    const zones = operands.map((each) => Zone.fromRegion(each));
    const size = Math.max(...zones.flatMap((zone) => zone.bounds() ?? []).map(Math.abs));
    const tolerance =
      4 * Number.EPSILON * size * zones.reduce((sum, zone) => sum + zone.statistics().perimeter, 0);
    for (const operation of Object.keys(TRUTHS)) {
      const polygons = Zone[operation](operands).toPolygons();
      assertValid(polygons);
      if (existsSync(path(operation)))
        assertNear(exactArea(polygons), exactArea(read(operation).geometry.coordinates), tolerance);
    }
    const [first, rest] = [zones[0], Zone.union(zones.slice(1))];
    assertNear(
      first.union(rest).area() + first.intersection(rest).area(),
      first.area() + rest.area(),
      tolerance,
    );
  },
);

test('a polyline cuts a zone into valid pieces that tile it, and a loose end leaves no trace', () => {
  const check = (seed) => {
    const random = randomStream(seed);
    const region = anyShape(random);
    const line = Array.from({ length: 5 }, () => pointNear(random, region, pick(random, [0, 9])));
    const pieces = Zone.fromRegion(region)
      .split(line)
      .map((piece) => piece.toPolygons());
    pieces.forEach(assertValid);
    assertNear(exactArea(pieces.flat()), exactArea(region), 1e-11);
    assertNear(Zone.union(pieces).area(), exactArea(region), 1e-11);
  };
  fc.assert(fc.property(seeds, check), share(0.3));
  const frame = Zone.fromRegion([box(0, 0, 4, 4), box(1, 1, 3, 3)]);
  const areas = (...line) =>
    frame
      .split(Float64Array.from(line))
      .map((piece) => piece.area())
      .sort();
  expect([areas(0.5, -1, 0.5, 5), areas(2, -1, 2, 2), areas(2, -1, 2, 5)]).toEqual([
    [10, 2],
    [12],
    [6, 6],
  ]);
  assert.throws(() => areas(1, 1), refusal('invalid-input'));
});

test('an offset is valid, and holds just the points within its distance, up to its arcs and mitres', () => {
  const check = (seed) => {
    const random = randomStream(seed);
    const { move, scale } = anyPlace(random);
    const turned = mapRegion(anyShape(random), rotate(pick(random, [0, 7 * random()])));
    const region = Zone.fromRegion(move(turned)).toPolygons();
    const width = scale * pick(random, [0.5, 1, 0.05 * random(), random(), 8 * random()]);
    const sign = pick(random, [1, -1]);
    const [mergeAngle, angleStep] = pick(random, [
      [10, 20],
      [10, 20],
      [1, 5],
      [135 * random(), 5 + 130 * random()],
    ]);
    const polygons = Zone.fromRegion(region)
      .offset(sign * width, { mergeAngle, angleStep })
      .toPolygons();
    assertValid(polygons);
    const least = width * Math.cos((angleStep * Math.PI) / 360) - 1e-7 * scale;
    const most = width / Math.cos((mergeAngle * Math.PI) / 360) + 1e-7 * scale;
    for (const p of polygons.flat(2))
      assertNear(gapTo(region, p), (least + most) / 2, (most - least) / 2);
    for (let i = 0; i < 30; i++) {
      const p = pointNear(random, region, 2 * width);
      const gap = gapTo(region, p);
      if (gap < least || gap > most)
        assert.equal(encloses(polygons, p), gap < least ? sign > 0 : encloses(region, p));
    }
  };
  fc.assert(fc.property(seeds, check), share(0.6));
});

test('the offsets of a square have the areas of their arcs and mitres', () => {
  const square = Zone.fromRegion(box(0, 0, 10, 10));
  const fans = (steps) => 2 * steps * Math.sin(Math.PI / 2 / steps);
  expect(square.offset(1).area()).toBeCloseTo(140 + fans(5), 12);
  expect(square.offset(1, { angleStep: 45 }).area()).toBeCloseTo(140 + fans(2), 12);
  expect(
    [square.offset(1, { mergeAngle: 91 }), square.offset(-1), square.offset(0)].map((zone) =>
      zone.area(),
    ),
  ).toEqual([144, 64, 100]);
  for (const options of [
    { mergeAngle: 0 },
    { angleStep: 136 },
    { angleStep: '5' },
    { mergeAngle: NaN },
  ]) {
    assert.throws(() => square.offset(1, options), refusal('invalid-option'));
  }
  assert.throws(() => square.offset(Infinity), refusal('invalid-option'));
  assert.throws(() => square.offset(1, { angleStep: 1e-9 }), refusal('limit-exceeded'));
});

test('a regular polygon shrinks to a smaller one, and then to nothing', () => {
  const count = 200;
  const turn = (2 * Math.PI) / count;
  const zone = Zone.fromRegion(
    Array.from({ length: count }, (_, i) => [Math.cos(i * turn), Math.sin(i * turn)]),
  );
  const inradius = Math.cos(turn / 2) - 0.9;
  expect(zone.offset(-0.9).area()).toBeCloseTo(count * inradius ** 2 * Math.tan(turn / 2), 12);
  expect(zone.offset(-1.005).toPolygons()).toEqual([]);
});

test('each island of a long row is shrunk', () => {
  const row = Array.from({ length: 300 }, (_, i) => [box(2 * i, 0, 2 * i + 1, 1)]);
  expect(Zone.fromRegion(row).offset(-0.25).area()).toBe(75);
});

test('a spike survives an offset that is below the rounding error of its coordinates', () => {
  const spike = Zone.fromRegion([
    [5e6, 5e6],
    [5e6 + 1000, 5e6],
    [5e6, 5e6 + 2 ** -20],
  ]);
  for (const distance of [1e-22, -1e-22]) {
    assertValid(spike.offset(distance).toPolygons());
    assertNear(spike.offset(distance).area(), 500 * 2 ** -20, 1e-6);
  }
});

test.each([0, 0.3])(
  'offset shapes turned by %d merge, split and vanish without slivers',
  (angle) => {
    const rings = (offset, ...boxes) =>
      Zone.union(boxes.map((each) => each.map(rotate(angle))))
        .offset(offset)
        .toPolygons()
        .map((polygon) => polygon.length);
    expect(rings(1.01, box(0, 0, 4, 4), box(6, 0, 10, 4))).toEqual([1]);
    expect(rings(-1, box(0, 0, 4, 4), box(3, 1.1, 7, 3), box(6, 0, 10, 4))).toEqual([1, 1]);
    expect(rings(-1, box(0, 0, 9, 2))).toEqual([]);
    expect(rings(-50, box(0, 0, 9, 2))).toEqual([]);
  },
);
