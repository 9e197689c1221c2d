import { country } from '@x/testkit/atlas';
import { seeds } from '@x/testkit/cases';
import { assertGuaranteeOnGlobe, geodesicRing, globeCase, zoneArea } from '@x/testkit/globe';
import { box } from '@x/testkit/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { divide, strips } from '../src/index.js';

const geographic = { geographic: true };
const repaired = (region) => divide(region, 1, geographic).parts[0].polygons;

function checked(split, region, requirements, options = {}) {
  const partition = split(region, requirements, { ...geographic, ...options });
  assertGuaranteeOnGlobe(repaired(region), requirements, partition, {
    connected: split === divide,
  });
  return partition;
}

test.each([
  ['Fiji', '50m'],
  ['Norway', '50m'],
  ['Vatican', '50m'],
  ['Russia', '110m'],
  ['Antarctica', '110m'],
])('%s at 1:%s meets the guarantee in degrees', (name, scale) => {
  for (const split of [divide, strips]) checked(split, country(name, scale), 7);
});

test('regions of any size, anywhere on the globe, meet the guarantee', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const { region, requirements } = globeCase(seed);
      checked(divide, region, requirements);
      checked(
        strips,
        region,
        requirements.map(({ share }) => ({ share })),
      );
    }),
    { numRuns: Number(process.env.RUNS ?? 15) },
  );
});

test("the region's own vertices come back untouched", () => {
  const fiji = country('Fiji');
  const canonical = ([x, y]) => String([Math.abs(x) === 180 ? 180 : x, y]);
  const found = new Set(
    checked(divide, fiji, 5).parts.flatMap(({ polygons }) => polygons.flat(2).map(canonical)),
  );
  expect(fiji.geometry.coordinates.flat(2).filter((point) => !found.has(canonical(point)))).toEqual(
    [],
  );
});

test('strips along parallels are equal on the ground, not in degrees', () => {
  const { parts, graph } = checked(strips, box(170, 0, -170, 80), 2, { angle: 0 });
  const south = Math.min(...parts[0].polygons.flat(2).map(([, y]) => y));
  expect(zoneArea(south) / zoneArea(80)).toBeCloseTo(0.5, 10);
  const { perimeter } = geodesicRing(
    [
      [0, south],
      [20, south],
      [0, south],
    ],
    0.002,
  );
  expect(graph.getEdgeAttribute(0, 1, 'length') / perimeter).toBeCloseTo(0.5, 8);
});

test('the angle of strips is true on the ground', () => {
  const { parts } = checked(strips, box(10, 59.999, 10.008, 60.001), 2, { angle: 45 });
  const others = new Set(parts[1].polygons.flat(2).map(String));
  const [a, b] = parts[0].polygons[0][0].slice(1).filter((point) => others.has(String(point)));
  const metres = (from, to) => geodesicRing([from, to, from], 1).perimeter;
  expect(metres([a[0], 60], [b[0], 60]) / metres(a, [a[0], b[1]])).toBeCloseTo(1, 6);
});

test('fixed areas are square metres, and the anchor tolerance is metres', () => {
  const field = box(8.5, 60, 8.51, 60.005);
  const { parts } = checked(divide, field, [{ area: 20000 }, { area: 35000 }, {}]);
  expect(parts[1].area).toBeCloseTo(35000, 4);
  // A thousandth of a degree of longitude is 55.8 m here.
  const outside = [{ anchor: [8.511, 60.002] }, {}];
  expect(() => divide(field, outside, { ...geographic, anchorTolerance: 50 })).toThrow(
    'lies 55.8 m outside',
  );
  expect(divide(field, outside, { ...geographic, anchorTolerance: 60 }).parts[0].anchor[0]).toBe(
    8.51,
  );
});

test('anchors may lie on ±180 under either name, beyond it, and at a pole', () => {
  checked(divide, box(170, 0, -170, 10), [
    { anchor: [180, 2] },
    { anchor: [-180, 8] },
    { anchor: [180, 10] },
  ]);
  checked(divide, box(-180, -90, 180, -70), [{ anchor: [0, -90] }, { anchor: [180, -80] }, {}]);
  expect(
    divide(box(170, 0, 190, 10), [{ anchor: [185, 5] }, {}], geographic).parts[0].anchor,
  ).toEqual([-175, 5]);
});
