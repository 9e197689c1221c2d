import assert from 'node:assert/strict';
import {
  anyPlace,
  assertNear,
  assertValid,
  cornersOf,
  encloses,
  gapTo,
  pick,
  pointNear,
} from '@x/testkit/areas';
import { exactArea, orientation } from '@x/testkit/exact';
import { hardRefinement, hardRegion, isFilled, nudged } from '@x/testkit/hard-regions';
import { Zone } from '../../packages/zones/dist/index.js';

const TRUTHS = {
  union: (a, b) => a || b,
  intersection: (a, b) => a && b,
  difference: (a, b) => a && !b,
  xor: (a, b) => a !== b,
};

/** Points near the vertices of some regions, but clear of their edges. */
function probes(random, region, scale) {
  return Array.from({ length: 25 }, () =>
    pointNear(random, region, scale * pick(random, [1, 0.01])),
  ).filter((point) => !(gapTo(region, point) <= 1e-6 * scale));
}

export function repairs(random) {
  const { region, scale } = hardRegion(random);
  const polygons = Zone.fromRegion(region).toPolygons();
  assertValid(polygons);
  for (const point of probes(random, region, scale))
    assert.equal(encloses(polygons, point), isFilled(region, point));
}

export function booleans(random) {
  const place = anyPlace(random);
  const { region: a, scale, rounding } = hardRegion(random, place);
  const b = random() < 0.25 ? nudged(random, a) : hardRegion(random, place).region;
  const points = probes(random, [...a, ...b], scale);
  const areas = {};
  for (const [operation, truth] of Object.entries(TRUTHS)) {
    const polygons = Zone.fromRegion(a)[operation](b).toPolygons();
    assertValid(polygons);
    for (const point of points)
      assert.equal(encloses(polygons, point), truth(isFilled(a, point), isFilled(b, point)));
    areas[operation] = exactArea(polygons);
  }
  const [first, second] = [a, b].map((region) => exactArea(Zone.fromRegion(region).toPolygons()));
  const tolerance = 1000 * scale * rounding;
  assertNear(areas.union + areas.intersection, first + second, tolerance);
  assertNear(areas.difference + areas.intersection, first, tolerance);
  assertNear(areas.xor + areas.intersection, areas.union, tolerance);
}

export function offsets(random) {
  const { region: given, scale } = hardRegion(random);
  const zone = Zone.fromRegion(given);
  const region = zone.toPolygons();
  const width = scale * pick(random, [0.5, 1, 0.05 * random(), random(), 8 * random()]);
  const sign = pick(random, [1, -1]);
  const polygons = zone.offset(sign * width).toPolygons();
  assertValid(polygons);
  // Arcs are chords of 20°, and corners under 10° are mitred.
  const least = width * Math.cos(Math.PI / 18) - 1e-7 * scale;
  const most = width / Math.cos(Math.PI / 36) + 1e-7 * scale;
  for (const point of polygons.flat(2))
    assertNear(gapTo(region, point), (least + most) / 2, (most - least) / 2);
  for (let i = 0; i < 30 && region.length > 0; i++) {
    const point = pointNear(random, region, 2 * width);
    const gap = gapTo(region, point);
    if (gap < least || gap > most)
      assert.equal(encloses(polygons, point), gap < least ? sign > 0 : encloses(region, point));
  }
}

export function refinement(random) {
  const { region, scale, rounding, minAngle, maxArea } = hardRefinement(random);
  const zone = Zone.fromRegion(region);
  const before = exactArea(zone.toPolygons());
  const { unimproved, exhausted } = zone.refine({ minAngle, maxArea, maxVertices: 3000 });
  const polygons = zone.toPolygons();
  assertValid(polygons);
  assertNear(exactArea(polygons), before, 1000 * scale * rounding);
  const [ids, listed] = [zone.triangles(), new Set(unimproved)];
  cornersOf(zone.toMesh()).forEach((corners, i) => {
    const [a, b, c] = corners.map(([x, y]) => [x, y]);
    const twice = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const [, middle, longest] = [
      [a, b],
      [b, c],
      [c, a],
    ]
      .map(([p, q]) => Math.hypot(p[0] - q[0], p[1] - q[1]))
      .sort((p, q) => p - q);
    assert(twice > 1e-9 * longest ** 2 || orientation(a, b, c) === 1, 'a triangle has turned over');
    assert(
      exhausted || twice / 2 <= maxArea * (1 + 1e-9),
      `a triangle is too large${listed.has(ids[i]) ? ', and listed' : ''}`,
    );
    const angle = (Math.asin(twice / (middle * longest)) * 180) / Math.PI;
    assert(listed.has(ids[i]) || angle > minAngle - 1e-6, `a triangle of ${angle}° is not listed`);
  });
}
