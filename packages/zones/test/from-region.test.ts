import { country } from '@x/testkit/atlas';
import { exactArea } from '@x/testkit/exact';
import { covers, invalidity, isWoundRight, toJsts } from '@x/testkit/jsts';
import { hardPoints } from '@x/testkit/points';
import { hasSharedData, sharedJson } from '@x/testkit/shared-data';
import { Triangulation } from '@x/triangulation';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Zone } from '../src/index.js';

const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
];

function repaired(region, options = {}) {
  const warnings = [];
  const zone = Zone.fromRegion(region, {
    ...options,
    onWarning: (warning) => warnings.push(warning),
  });
  const polygons = zone.toPolygons();
  expect(invalidity(polygons)).toBeNull();
  expect(isWoundRight(polygons)).toBe(true);
  return { zone, polygons, area: zone.area(), warnings, codes: warnings.map(({ code }) => code) };
}

test('a bow tie is two triangles, and a warning that says where', () => {
  const { polygons, area, warnings } = repaired([
    [0, 0],
    [2, 2],
    [2, 0],
    [0, 2],
  ]);
  expect([polygons.length, area]).toEqual([2, 2]);
  expect(warnings).toMatchObject([{ code: 'crossing-edges', count: 1, position: [1, 1] }]);
});

test('a rounded crossing leaves no needle that JSTS would take for a fault', () => {
  const ring = [
    [2.8060183692556477, 1.0612544046551116],
    [1.6428423928552902, -1.516927444618728],
    [0.3537514682183705, -0.9353394564185492],
    [3.1597698374740184, 0.12591494823656235],
    [2.224430381055469, -0.2278365199818082],
  ];
  expect(repaired(ring).codes).toContain('crossing-edges');
});

test('holes that touch each other are valid as they are', () => {
  const holes = [
    [
      [12, 7],
      [13, 7],
      [13, 6],
    ],
    [
      [12, 5],
      [13, 6],
      [14, 5],
    ],
    [
      [4, 8],
      [6, 8],
      [5, 6],
    ],
    [
      [4, 4],
      [5, 6],
      [8, 4],
    ],
  ];
  const { polygons, area, codes } = repaired([box(0, 0, 16, 12), ...holes]);
  expect([polygons[0].length, area, codes]).toEqual([5, 184.5, []]);
});

test('a valid polygon comes back as it went in', () => {
  const polygon = [box(0, 0, 4, 4), box(1, 1, 2, 2).toReversed()];
  expect(repaired(polygon).polygons).toEqual([polygon]);
});

test.each([
  ['a hole outside', [box(0, 0, 2, 2), box(3, 3, 4, 4)], 4, 'stray-edge'],
  ['a hole that sticks out', [box(0, 0, 2, 2), box(1, 1, 3, 3)], 3, 'crossing-edges'],
  ['holes that overlap', [box(0, 0, 5, 5), box(1, 1, 3, 3), box(2, 2, 4, 4)], 18, 'crossing-edges'],
  ['polygons side by side', [[box(0, 0, 1, 1)], [box(1, 0, 2, 1)]], 2, 'overlapping-edges'],
  [
    'a polygon over the hole of another',
    [[box(0, 0, 5, 5), box(2, 2, 3, 3)], [box(1, 1, 4, 4)]],
    25,
    'stray-edge',
  ],
  [
    'a hole that cuts its polygon in two',
    [
      box(0, 0, 4, 2),
      [
        [2, 0],
        [3, 1],
        [2, 2],
        [1, 1],
      ],
    ],
    6,
    'regrouped-rings',
  ],
  [
    'an outline that loops round a hole',
    [
      [0, 0],
      [1, 2],
      [2, 1],
      [0, 0],
      [4, 0],
      [4, 4],
      [0, 4],
    ],
    14.5,
    'self-touching-ring',
  ],
  [
    'a hole that sticks out by one ulp',
    [
      box(1, 1, 5, 5),
      [
        [1 - 2 ** -53, 3],
        [3, 4],
        [3, 2],
      ],
    ],
    expect.closeTo(14, 12),
    'crossing-edges',
  ],
  [
    'a ring on one line',
    [
      [0, 0],
      [1, 1],
      [2, 2],
    ],
    0,
    'ring-without-area',
  ],
  [
    'a repeated point',
    [
      [0, 0],
      [2, 0],
      [2, 0],
      [0, 2],
    ],
    2,
    'repeated-point',
  ],
])('%s is repaired, with a warning', (_, region, expected, code) => {
  const { area, codes } = repaired(region);
  expect(area).toEqual(expected);
  expect(codes).toContain(code);
});

test('the fill rules differ where rings overlap', () => {
  const areas = (second) =>
    ['union', 'evenodd', 'nonzero'].map(
      (fill) => repaired([[box(0, 0, 2, 2)], [second]], { fill }).area,
    );
  expect(areas(box(1, 1, 3, 3))).toEqual([7, 6, 7]);
  expect(areas(box(1, 1, 3, 3).toReversed())).toEqual([7, 6, 6]);
  expect(() => Zone.fromRegion(box(0, 0, 1, 1), { fill: 'odd' })).toThrow('fill is "odd"');
});

test('the mesh has the triangles inside, with loose points as vertices', () => {
  const mesh = Zone.fromRegion(
    [
      [0, 0],
      [2, 0],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
    ],
    {
      points: [
        [0.5, 0.5],
        [9, 9],
      ],
    },
  ).toMesh();
  expect(new Set(mesh.triangles)).toEqual(new Set([0, 1, 2, 3, 4, 5, 6]));
  expect([
    mesh.triangles.length / 3,
    mesh.halfedges.filter((twin) => twin < 0).length,
    mesh.constraints.length / 2,
  ]).toEqual([6, 6, 6]);
});

test('any rings give a valid area, which needs no second repair', () => {
  fc.assert(
    fc.property(hardPoints(24), fc.constantFrom('union', 'evenodd', 'nonzero'), (points, fill) => {
      const { polygons } = repaired(
        [[points.slice(0, 9), points.slice(9, 14)], [points.slice(14)]],
        { fill },
      );
      const again = repaired(polygons);
      expect(again.codes).toEqual([]);
      expect(exactArea(again.polygons)).toBe(exactArea(polygons));
    }),
  );
});

const gridRing = fc
  .array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 3, maxLength: 6 })
  .map((ring) => [...ring, ring[0]]);

test('a point is covered just when it is in an outline and in none of its holes', () => {
  const winds = (ring, [x, y]) =>
    Math.abs(
      ring.slice(1).reduce((sum, [bx, by], i) => {
        const [ax, ay] = ring[i];
        return (
          sum +
          Math.atan2(
            (ax - x) * (by - y) - (ay - y) * (bx - x),
            (ax - x) * (bx - x) + (ay - y) * (by - y),
          )
        );
      }, 0),
    ) > 1;
  const probes = Array.from({ length: 36 }, (_, i) => [
    (i % 6) + Math.SQRT1_2,
    Math.floor(i / 6) + 1 / Math.PI,
  ]);
  const regions = fc.array(fc.array(gridRing, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(regions, (region) => {
      const { polygons } = repaired(region);
      const expected = probes.map((p) =>
        region.some(
          ([outline, ...holes]) => winds(outline, p) && !holes.some((hole) => winds(hole, p)),
        ),
      );
      expect(probes.map((p) => covers(polygons, p))).toEqual(expected);
    }),
  );
});

test('there is a warning just when JSTS finds the input invalid', () => {
  const triangle = gridRing.map(([a, b, c]) => [a, b, c, a]);
  const regions = fc.oneof(
    gridRing.map((ring) => [[ring]]),
    fc.tuple(triangle, triangle).map(([a, b]) => [[a], [b]]),
    fc.tuple(triangle, triangle).map((holes) => [[box(0, 0, 6, 6), ...holes]]),
  );
  fc.assert(
    fc.property(regions, (region) => {
      const repairs = repaired(region).codes.filter((code) => code !== 'repeated-point');
      expect(repairs.length > 0).toBe(invalidity(region) !== null);
    }),
    { numRuns: 600 },
  );
});

test('Canada at 1:10m, which crosses itself, keeps its area', () => {
  const canada = country('Canada', '10m');
  const { area, codes } = repaired(canada);
  expect(codes).toContain('crossing-edges');
  expect(area / toJsts(canada.geometry.coordinates).getArea()).toBeCloseTo(1, 6);
});

test.skipIf(!hasSharedData).each(sharedJson('earcut'))(
  '%s triangulates, and gives a valid area',
  (_, rings) => {
    let first = 0;
    const constraints = rings.flatMap((ring) => {
      first += ring.length;
      return ring.map((_, i) => [first - 1 - i, first - 1 - ((i + 1) % ring.length)]);
    });
    expect(Triangulation.from(rings.flat(), { constraints }).validate()).toBe(true);
    const { polygons, area, codes } = repaired(rings);
    const expected = exactArea(
      codes.length > 0 ? polygons : [rings.map((ring) => [...ring, ring[0]])],
    );
    expect(Math.abs(area - expected)).toBeLessThanOrEqual(1e-12 * expected);
  },
);
