import { country } from '@x/testkit/atlas';
import { randomStream, seeds, splitCase } from '@x/testkit/cases';
import { assertCells, nearestByBruteForce } from '@x/testkit/cells';
import { exactArea } from '@x/testkit/exact';
import { covers } from '@x/testkit/jsts';
import { hardPoints, rotate } from '@x/testkit/points';
import { box, comb, pointOf, SHAPES } from '@x/testkit/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Voronoi } from '../src/index.js';

function checked(sites, options) {
  const voronoi = Voronoi.from(sites, options);
  assertCells(voronoi, sites, options.weights);
  return voronoi;
}

test.each(Object.keys(SHAPES))('cells tile %s regions, weighted or not', (kind) => {
  fc.assert(
    fc.property(seeds, fc.integer({ min: 1, max: 25 }), fc.boolean(), (seed, count, weighted) => {
      const { region: clip } = splitCase(kind, seed);
      const random = randomStream(seed + 1);
      const sites = Array.from({ length: count }, () => pointOf(random, clip));
      const size = exactArea(clip);
      checked(sites, {
        clip,
        weights: weighted ? sites.map(() => (random() * size) / count) : undefined,
      });
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  );
});

test('cells tile a box round any hard set of sites', () => {
  fc.assert(
    fc.property(
      hardPoints(30).filter((sites) => sites.length > 0),
      (sites) => {
        checked(sites, { clip: Voronoi.from(sites).bounds });
      },
    ),
  );
});

const gridSites = fc.array(fc.tuple(fc.nat(8), fc.nat(8), fc.nat(6)), {
  minLength: 1,
  maxLength: 20,
});

test('cells tile a region whose edges and vertices they run along and through', () => {
  fc.assert(
    fc.property(
      gridSites,
      seeds,
      fc.boolean(),
      fc.constantFrom(0, 0.3),
      (all, seed, weighted, angle) => {
        const clip = (seed % 2 ? SHAPES.touching(randomStream(seed)) : [[comb(4)]]).map((polygon) =>
          polygon.map((ring) => ring.map(rotate(angle))),
        );
        checked(all.map(rotate(angle)), {
          clip,
          weights: weighted ? all.map(([, , weight]) => weight) : undefined,
        });
      },
    ),
  );
});

test('locate agrees with brute force, on edges too', () => {
  const inputs = fc.oneof(
    gridSites.map((all) => [all.map(([x, y]) => [x, y]), all.map(([, , weight]) => weight)]),
    hardPoints(30).map((sites) => [sites]),
  );
  fc.assert(
    fc.property(
      inputs.filter(([sites]) => sites.length > 0),
      ([sites, weights]) => {
        const voronoi = Voronoi.from(sites, { weights });
        const probes = sites.flatMap((a, i) => [
          a,
          [(a[0] + sites.at(i - 1)[0]) / 2, (a[1] + sites.at(i - 1)[1]) / 2],
          [a[0] + 3, -a[1]],
        ]);
        const expected = probes.map((probe) => nearestByBruteForce(sites, weights, probe));
        expect(probes.map((probe) => voronoi.locate(probe))).toEqual(expected);
        expect([...voronoi.locateAll(probes)]).toEqual(expected);
      },
    ),
  );
});

test.each(['Norway', 'Greece', 'South Africa'])(
  'cells tile %s, and hold the points nearest to their sites',
  (name) => {
    const random = randomStream(1);
    const clip = Voronoi.from([], { clip: country(name) }).clip();
    const sites = Array.from({ length: 40 }, () => pointOf(random, clip));
    const cells = checked(sites, { clip }).cells();
    for (const probe of Array.from({ length: 50 }, () => pointOf(random, clip)).filter(
      (p) =>
        covers(clip, p) && covers(clip, [p[0] + 1e-6, p[1]]) && covers(clip, [p[0] - 1e-6, p[1]]),
    )) {
      expect(covers(cells[nearestByBruteForce(sites, undefined, probe)], probe)).toBe(true);
    }
  },
);

const areas = (voronoi) => voronoi.cells().map(exactArea);

test('one site, two, and three in a row part a box into rectangles', () => {
  const clip = [0, 0, 10, 10];
  expect(areas(checked([[2, 5]], { clip }))).toEqual([100]);
  expect(
    areas(
      checked(
        [
          [2, 5],
          [5, 5],
        ],
        { clip },
      ),
    ),
  ).toEqual([35, 65]);
  const row = checked(
    [
      [2, 5],
      [5, 5],
      [8, 5],
      [5, 5],
    ],
    { clip },
  );
  expect([areas(row), row.is2D]).toEqual([[35, 30, 35, 0], false]);
  expect(
    new Set(
      row
        .cell(1)
        .flat(2)
        .map(([x]) => x),
    ),
  ).toEqual(new Set([3.5, 6.5]));
});

test('sites 1e-6 apart, or in a box 1e-4 wide, get their true cells', () => {
  const close = areas(
    checked(
      [
        [0.5 - 1e-6, 0.5],
        [0.5, 0.5],
        [0.5 + 1e-6, 0.5],
      ],
      { clip: [0, 0, 1, 1] },
    ),
  );
  expect(close[1]).toBeCloseTo(1e-6, 15);
  const corners = box(2.5e-5, 2.5e-5, 7.5e-5, 7.5e-5).slice(1);
  expect(areas(checked(corners, { clip: [0, 0, 1e-4, 1e-4] }))).toEqual(
    Array(4).fill(expect.closeTo(2.5e-9, 22)),
  );
});

test('the cells of a turned grid are squares with four vertices', () => {
  const sites = Array.from({ length: 100 }, (_, i) => rotate(0.4)([i % 10, Math.floor(i / 10)]));
  const voronoi = checked(sites, { clip: [-9, -9, 20, 20] });
  expect([voronoi.cell(55)[0][0].length, voronoi.neighbors(55).toSorted()]).toEqual([
    5,
    [45, 54, 56, 65],
  ]);
  expect(voronoi.area(55)).toBeCloseTo(1, 12);
});

test('a cell with thousands of edges can hold a long coast', () => {
  const circle = (count, radius) =>
    Array.from({ length: count }, (_, i) => rotate((2 * Math.PI * i) / count)([radius, 0]));
  const voronoi = Voronoi.from([[0, 0], ...circle(2000, 2)], { clip: circle(3000, 0.9) });
  expect(voronoi.area(0)).toBeCloseTo(1500 * 0.81 * Math.sin((2 * Math.PI) / 3000), 12);
});
