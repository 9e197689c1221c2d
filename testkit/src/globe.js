/** The guarantee in degrees, judged without any of the product's code. */
import assert from 'node:assert/strict';
import geodesic from 'geographiclib-geodesic';
import { randomStream } from './cases.js';
import { assertTiling, edgesOf, lengthOf, spacing } from './guarantee.js';
import { covers } from './jsts.js';
import { mapRegion, requirementsFor, SHAPES } from './shapes.js';

const { WGS84 } = geodesic.Geodesic;
const RADIAN = Math.PI / 180;
const E = Math.sqrt(WGS84.f * (2 - WGS84.f));

/** The area from one latitude up to another, for each degree of longitude. Its terms do not cancel. */
export function zoneArea(latitude, from = 0) {
  const [s, t] = [latitude, from].map((degrees) => Math.sin(degrees * RADIAN));
  const rise =
    2 * Math.cos(((latitude + from) / 2) * RADIAN) * Math.sin(((latitude - from) / 2) * RADIAN);
  const q =
    (rise * (1 + E * E * s * t)) / ((1 - (E * s) ** 2) * (1 - (E * t) ** 2)) +
    Math.atanh((E * rise) / (1 - E * E * s * t)) / E;
  return (WGS84.a ** 2 * (1 - E * E) * q * RADIAN) / 2;
}

/**
 * The square metres in polygons whose edges are straight in degrees, by Simpson's rule on the closed
 * form. With `along`, any other integral that is known between two latitudes at a longitude.
 */
export function groundArea(polygons, along = zoneArea) {
  const ringArea = (ring) =>
    ring.slice(1).reduce((sum, [x, y], i) => {
      const [fromX, fromY] = ring[i];
      const steps = 2 * Math.ceil(1 + 20 * Math.abs(y - fromY));
      let total = 0;
      for (let k = 0; k <= steps; k++) {
        const weight = k === 0 || k === steps ? 1 : k % 2 === 1 ? 4 : 2;
        const [atX, atY] = [fromX + ((x - fromX) * k) / steps, fromY + ((y - fromY) * k) / steps];
        total += weight * along(atY, ring[0][1], atX);
      }
      return sum + ((x - fromX) * total) / (3 * steps);
    }, 0);
  return polygons
    .flatMap((polygon) => polygon.map((ring, r) => (r === 0 ? 1 : -1) * Math.abs(ringArea(ring))))
    .reduce((sum, size) => sum + size, 0);
}

/** GeographicLib's area and perimeter of a ring, with its edges cut into steps of at most `step` degrees. */
export function geodesicRing(ring, step) {
  const polygon = WGS84.Polygon(false);
  ring.slice(1).forEach(([x, y], i) => {
    const [fromX, fromY] = ring[i];
    const run = x - fromX - 360 * (Math.abs(x - fromX) > 180 ? Math.sign(x - fromX) : 0);
    const count = Math.ceil(Math.hypot(run, y - fromY) / step);
    for (let k = 0; k < count; k++)
      polygon.AddPoint(fromY + ((y - fromY) * k) / count, fromX + (run * k) / count);
  });
  const { area, perimeter } = polygon.Compute(false, true);
  return { area: Math.abs(area), perimeter };
}

/** The area that doubles cannot resolve: the perimeter times their spacing, on the ground. */
function roundingOf(polygons) {
  const points = polygons.flat(2);
  const latitude = points.reduce((least, [, y]) => Math.min(least, Math.abs(y)), 90);
  const perimeter = polygons.flatMap(edgesOf).reduce((sum, edge) => sum + lengthOf(edge), 0);
  return (perimeter * spacing(points) * zoneArea(latitude, latitude - 1e-6)) / 1e-6;
}

/**
 * Throws unless a partition meets the guarantee on a valid region that is cut at ±180. `weigh` gives
 * the mass of polygons. With `connected` false, a part may be in several pieces.
 */
export function assertGuaranteeOnGlobe(region, asked, { parts, graph }, options = {}) {
  const { weigh = groundArea, connected = true } = options;
  const requirements = typeof asked === 'number' ? Array(asked).fill({}) : asked;
  assert.equal(parts.length, requirements.length, 'count');
  const rest = requirements.reduce((left, { area = 0 }) => left - area, weigh(region));
  const shares = requirements.reduce((sum, { area, share = 1 }) => sum + (area ? 0 : share), 0);
  parts.forEach(({ polygons, mass, area: size }, i) => {
    const { area, share = 1, anchor } = requirements[i];
    const target = area ?? (rest * share) / shares;
    const tolerance = Math.max(1e-9, weigh === groundArea ? roundingOf(polygons) / target : 0);
    assert(
      Math.abs(weigh(polygons) / target - 1) <= tolerance,
      `part ${i} measures ${weigh(polygons)}, not ${target}`,
    );
    assert(Math.abs(mass / target - 1) <= tolerance, `part ${i} reports ${mass}, not ${target}`);
    assert(
      Math.abs(size / groundArea(polygons) - 1) <= tolerance,
      `part ${i} reports the area ${size}`,
    );
    const places = Math.abs(anchor?.[0]) === 180 ? [anchor, [-anchor[0], anchor[1]]] : [anchor];
    if (anchor)
      assert(
        places.some((place) => covers(polygons, place)),
        `part ${i} lacks its anchor`,
      );
    for (const [from, to] of polygons.flatMap(edgesOf))
      assert(
        Math.abs(from[0]) <= 180 && Math.abs(to[0] - from[0]) <= 180,
        `part ${i} is not cut at ±180`,
      );
  });
  assertTiling(
    region,
    parts.map(({ polygons }) => polygons),
  );

  const pieces = parts.flatMap(({ polygons }, part) =>
    polygons.map((polygon) => ({ part, polygon, neighbours: new Set() })),
  );
  const keyOf = (edge) =>
    String(Math.abs(edge[0][0] + edge[1][0]) === 360 ? edge.map(([, y]) => [180, y]) : edge);
  const owners = new Map(
    pieces.flatMap((piece) => edgesOf(piece.polygon).map((edge) => [keyOf(edge), piece])),
  );
  const loose = [];
  for (const piece of pieces) {
    for (const edge of edgesOf(piece.polygon)) {
      const other = owners.get(keyOf(edge.toReversed()));
      if (other) piece.neighbours.add(other);
      else if (Math.abs(edge[0][0] + edge[1][0]) === 360)
        loose.push([edge[0][1], edge[1][1]].sort((a, b) => a - b));
    }
  }
  loose.sort((a, b) => a[0] - b[0]);
  assert(
    loose.every(([low], i) => i === 0 || low >= loose[i - 1][1]),
    'a T-junction on ±180',
  );
  const borders = new Set(
    pieces.flatMap(({ part, neighbours }) =>
      [...neighbours].flatMap((other) => (other.part > part ? `${part} ${other.part}` : [])),
    ),
  );
  assert.equal(graph.size, borders.size, 'graph');
  for (const key of borders)
    assert(graph.hasEdge(...key.split(' ')), `the border ${key} is not in the graph`);
  if (!connected) return;

  const reach = (start, admits) => {
    const found = new Set([start]);
    for (const each of found)
      for (const other of each.neighbours) if (admits(other)) found.add(other);
    return found;
  };
  const seen = new Set();
  for (const start of pieces) {
    const present = new Set();
    for (const piece of seen.has(start) ? [] : reach(start, () => true)) {
      if (seen.has(piece)) continue;
      assert(!present.has(piece.part), `part ${piece.part} has two pieces on one island`);
      present.add(piece.part);
      for (const each of reach(piece, ({ part }) => part === piece.part)) seen.add(each);
    }
  }
}

/** A hard shape from a parcel to a continent in size, often across ±180 or near a pole, and requirements for it. */
export function globeCase(seed) {
  const random = randomStream(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const shape = pick(Object.values(SHAPES))(random);
  const reach = Math.max(...shape.flat(3).map(Math.abs));
  const size = pick([0.05, 1, 8, 35]);
  const [x, y] = [pick([0, 180, 179.99, -73.3]), pick([0, 47.1, -1, 1, -0.9])];
  const latitude = Math.abs(y) <= 1 ? y * (89.9 - size) : y;
  const placed = mapRegion(shape, ([u, v]) => [
    x + (size * u) / reach,
    latitude + (size * v) / reach,
  ]);
  const wrap = ([u, v]) => [u > 180 ? u - 360 : u, v];
  const requirements = requirementsFor(random, placed, 9).map(({ share, anchor }) => ({
    share,
    anchor: anchor && wrap(anchor),
  }));
  return { region: mapRegion(placed, wrap), requirements };
}
