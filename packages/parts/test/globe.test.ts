import { country } from '@x/testkit/atlas';
import { geodesicRing, groundArea, zoneArea } from '@x/testkit/globe';
import { box } from '@x/testkit/shapes';
import { expect, test } from 'vitest';
import { areaOf, verify } from '../src/index.js';

const geographic = { geographic: true };
const between = (south, north, width = 360) => width * (zoneArea(north) - zoneArea(south));
const parallel = (latitude, from = -180) =>
  [0, 90, 180, 270].map((step) => [((from + step + 180) % 360) - 180, latitude]);

/** Geodesics stray from the edges by the square of the step, which two steps cancel. */
const geodesicArea = (ring, step) =>
  (4 * geodesicRing(ring, step / 2).area - geodesicRing(ring, step).area) / 3;

test('the whole ellipsoid has its published area', () => {
  expect(areaOf(box(-180, -90, 180, 90), geographic) / 5.10065621724088e14).toBeCloseTo(1, 13);
});

test.each([
  [
    'a slanted triangle',
    [
      [-30, -40],
      [50, 10],
      [-10, 70],
      [-30, -40],
    ],
    0.02,
  ],
  [
    'a parcel',
    [
      [8.5, 47.3],
      [8.51, 47.301],
      [8.504, 47.31],
      [8.5, 47.3],
    ],
    1e-4,
  ],
  [
    'a ring across ±180',
    [
      [170, 50],
      [-160, 55],
      [-175, 70],
      [170, 50],
    ],
    0.01,
  ],
  [
    'a ring round a pole',
    [
      [0, -70],
      [120, -60],
      [-120, -80],
      [0, -70],
    ],
    0.02,
  ],
])("%s has GeographicLib's area", (_, ring, step) => {
  expect(areaOf(ring, geographic) / geodesicArea(ring, step)).toBeCloseTo(1, 8);
});

test("the tests' own judge has GeographicLib's area too", () => {
  const ring = [
    [-30, -40],
    [50, 10],
    [-10, 70],
    [-30, -40],
  ];
  expect(groundArea([[ring]]) / geodesicArea(ring, 0.01)).toBeCloseTo(1, 8);
});

test.each([
  ['Fiji', '110m'],
  ['Fiji', '50m'],
  ['Fiji', '10m'],
  ['Russia', '110m'],
  ['Antarctica', '110m'],
  ['Antarctica', '50m'],
])("%s at 1:%s, which jumps across ±180, has GeographicLib's area", (name, scale) => {
  const { geometry } = country(name, scale);
  const expected = geometry.coordinates
    .map(([outline, ...holes]) =>
      Math.abs(
        holes.reduce(
          (left, hole) => left - geodesicRing(hole, 0.02).area,
          geodesicRing(outline, 0.02).area,
        ),
      ),
    )
    .reduce((sum, size) => sum + size);
  expect(areaOf(geometry, geographic) / expected).toBeCloseTo(1, 5);
});

test.each([
  ['a box with a jump', box(170, 10, -170, 20), between(10, 20, 20)],
  ['a box beyond 180', box(170, 10, 190, 20), between(10, 20, 20)],
  ['a box cut at ±180', [[box(170, 10, 180, 20)], [box(-180, 10, -170, 20)]], between(10, 20, 20)],
  ['a box that names 180 as -180', box(170, 10, -180, 20), between(10, 20, 10)],
  [
    'a box that overshoots by rounding',
    box(170, 80, 180.00000000000006, 90.00000000000001),
    between(80, 90, 10),
  ],
  [
    'a hole with a jump',
    [box(170, 10, -170, 20), box(-175, 12, 175, 14)],
    between(10, 20, 20) - between(12, 14, 10),
  ],
  ['a band', box(-180, -10, 180, 20), between(-10, 20)],
  ['a band from 0 to 360', box(0, -10, 360, 20), between(-10, 20)],
  [
    'a band with one side in steps',
    [...parallel(10), [180, 10], [180, 20], [-180, 20]],
    between(10, 20),
  ],
  ['a band between two rings', [parallel(-10), parallel(20, 30)], between(-10, 20)],
  ['a cap', box(-180, 60, 180, 90), between(60, 90)],
  ['a ring round the north', parallel(60, 45), between(60, 90)],
  ['a ring round the south, the other way', parallel(-60).reverse(), between(-90, -60)],
  ['a sector across ±180 to the pole', box(170, -90, -170, -60), between(-90, -60, 20)],
])('%s is read as that, with no warning', (_, region, expected) => {
  const warnings = [];
  const size = areaOf(region, { geographic: true, onWarning: ({ code }) => warnings.push(code) });
  expect(size / expected).toBeCloseTo(1, 11);
  expect(warnings).toEqual([]);
});

test('a bow tie across ±180 is repaired, with a warning', () => {
  const warnings = [];
  const bowTie = (west, east) => [
    [west, 0],
    [east, 2],
    [east, 0],
    [west, 2],
  ];
  const size = areaOf(bowTie(178, -179), {
    geographic: true,
    onWarning: ({ code }) => warnings.push(code),
  });
  expect(
    size /
      groundArea([
        [
          [
            [0, 0],
            [1.5, 1],
            [0, 2],
            [0, 0],
          ],
        ],
      ]),
  ).toBeCloseTo(2, 10);
  expect(warnings).toEqual(['crossing-edges']);
});

test('Web Mercator is measured on the ground', () => {
  const x = (longitude) => (6378137 * longitude * Math.PI) / 180;
  const y = (latitude) => 6378137 * Math.asinh(Math.tan((latitude * Math.PI) / 180));
  const size = areaOf(box(x(5), y(-20), x(15), y(80)), { geographic: 'web-mercator' });
  expect(size / between(-20, 80, 10)).toBeCloseTo(1, 12);
});

test.each([
  [box(500000, 5500000, 500100, 5500100), true, 'If the coordinates are projected'],
  [box(40, -120, 41, -119), true, 'Put the longitude first'],
  [box(0, 0, 1, 1), 'yes', 'geographic is "yes"'],
])('what is not degrees is refused: %#', (region, option, message) => {
  expect(() => areaOf(region, { geographic: option })).toThrow(message);
});

const rulesBroken = (parts) =>
  verify(
    box(170, -10, -170, 10),
    2,
    { parts: parts.map((rings) => ({ polygons: rings.map((ring) => [ring]) })) },
    geographic,
  ).map(({ rule }) => rule);

test('verify takes ±180 as one line', () => {
  const [northWest, southWest] = [box(170, 0, 180, 10), box(170, -10, 180, 0)];
  const [northEast, southEast] = [box(-180, 0, -170, 10), box(-180, -10, -170, 0)];
  expect(
    rulesBroken([
      [northWest, northEast],
      [southWest, southEast],
    ]),
  ).toEqual([]);
  expect(
    rulesBroken([
      [northWest, southEast],
      [southWest, northEast],
    ]),
  ).toEqual(['one-piece', 'one-piece']);
  const withVertex = box(170, -10, 180, 10).toSpliced(2, 0, [180, 3]);
  expect(rulesBroken([[withVertex], [box(-180, -10, -170, 10)]])).toContain('tiling');
});
