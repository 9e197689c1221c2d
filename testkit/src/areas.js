import assert from 'node:assert/strict';
import { invalidity, isWoundRight } from './jsts.js';
import { mapRegion, SHAPES } from './shapes.js';
import fc from 'fast-check';

/** Options for a property test that is to run a share of the usual number of cases. */
export const share = (part) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * part) });

export const pick = (random, list) => list[Math.floor(random() * list.length)];

/** A valid region of any of the hard kinds, a few units wide. */
export const anyShape = (random) => pick(random, Object.values(SHAPES))(random);

/** A way to move regions: not at all, far from the origin, or to a tiny scale. */
export function anyPlace(random) {
  const [scale, dx, dy] = pick(random, [
    [1, 0, 0],
    [1, 0, 0],
    [1, 500000, 5500000],
    [2 ** -20, 0, 0],
  ]);
  const move = (region) => mapRegion(region, ([x, y]) => [x * scale + dx, y * scale + dy]);
  return { scale, move, rounding: Number.EPSILON * (dy + 30 * scale) };
}

export function assertValid(polygons) {
  assert.equal(invalidity(polygons), null);
  assert(isWoundRight(polygons));
}

export function assertNear(actual, expected, tolerance) {
  assert(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected} ± ${tolerance}`);
}

/** The corners of each triangle of a mesh, as `[x, y, z]`. */
export function cornersOf({ coords, triangles, z }) {
  return Array.from({ length: triangles.length / 3 }, (_, i) =>
    Array.from(triangles.subarray(3 * i, 3 * i + 3), (id) => [
      coords[2 * id],
      coords[2 * id + 1],
      z?.[id],
    ]),
  );
}

/** The distance from a point to the nearest edge of some polygons. */
export function gapTo(polygons, [x, y]) {
  let least = Infinity;
  for (const ring of polygons.flat()) {
    ring.slice(1).forEach(([bx, by], i) => {
      const [dx, dy, px, py] = [bx - ring[i][0], by - ring[i][1], x - ring[i][0], y - ring[i][1]];
      const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
      least = Math.min(least, Math.hypot(px - t * dx, py - t * dy));
    });
  }
  return least;
}

/** The even-odd rule in plain floating point, for points well away from any edge. */
export function encloses(polygons, [x, y]) {
  let inside = false;
  for (const ring of polygons.flat()) {
    ring.slice(1).forEach(([bx, by], i) => {
      const [ax, ay] = ring[i];
      if (ay > y !== by > y && x - ax < ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
    });
  }
  return inside;
}

/** A point near a random vertex of some polygons. */
export function pointNear(random, polygons, reach) {
  return pick(random, polygons.flat(2)).map((value) => value + reach * (2 * random() - 1));
}

export const refusal = (code) => ({ name: 'GeometryError', code });
