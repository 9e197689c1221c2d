/** The guarantee, judged without any of the product's code. */
import assert from 'node:assert/strict';
import { gapTo as distanceToEdges } from './areas.js';
import { exactArea } from './exact.js';
import { covers, invalidity, isWoundRight } from './jsts.js';

export const edgesOf = (polygon) =>
  polygon.flatMap((ring) => ring.slice(1).map((to, i) => [ring[i], to]));
export const lengthOf = ([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]);
export const spacing = (points) =>
  2 **
  (Math.floor(Math.log2(points.flat().reduce((most, v) => Math.max(most, Math.abs(v)), 0))) - 52);

function gapTo([a, b], p) {
  const between = [0, 1].some((axis) => (p[axis] - a[axis]) * (p[axis] - b[axis]) < 0);
  return between ? (2 * exactArea([[[a, b, p, a]]])) / lengthOf([a, b]) : Infinity;
}

/** A path of the given edges that stays within a few ulps of an edge from end to end, if there is one. */
function follow(ways, edge) {
  const cameFrom = new Map([[edge[0], null]]);
  for (const at of cameFrom.keys()) {
    if (String(at) === String(edge[1])) {
      const path = [];
      for (let step = at; step; step = cameFrom.get(step)) path.push(step);
      return path.reverse();
    }
    for (const to of ways.get(String(at)) ?? []) {
      if (
        !cameFrom.has(to) &&
        (String(to) === String(edge[1]) || gapTo(edge, to) <= 4 * spacing(edge))
      )
        cameFrom.set(to, at);
    }
  }
  return null;
}

/** The total length of the borders between parts. */
export function cutLength({ graph }) {
  return graph.reduceEdges((sum, _, { length }) => sum + length, 0);
}

/**
 * Throws unless a partition of a valid region meets the guarantee. `weigh` gives the mass of
 * polygons, and `peak` the highest density; the default is exact area.
 */
export function assertGuarantee(
  region,
  asked,
  partition,
  { weigh = exactArea, peak = 1, merged } = {},
) {
  const requirements = typeof asked === 'number' ? Array(asked).fill({}) : asked;
  const { parts } = partition;
  assert.equal(parts.length, requirements.length, 'count');

  const total = weigh(merged ? parts.flatMap(({ polygons }) => polygons) : region);
  const rest = requirements.reduce((left, { area = 0 }) => left - area, total);
  const shares = requirements.reduce((sum, { area, share = 1 }) => sum + (area ? 0 : share), 0);
  parts.forEach(({ polygons, mass }, i) => {
    const { area, share = 1, anchor } = requirements[i];
    const target = area ?? (rest * share) / shares;
    const perimeter = polygons.flatMap(edgesOf).reduce((sum, edge) => sum + lengthOf(edge), 0);
    const bound = Math.max(1e-9 * target, perimeter * spacing(polygons.flat(2)) * peak);
    assert(
      Math.abs(weigh(polygons) - target) <= bound,
      `part ${i} measures ${weigh(polygons)}, not ${target}`,
    );
    assert(Math.abs(mass - target) <= bound, `part ${i} reports ${mass}, not ${target}`);
    if (anchor) assert(covers(polygons, anchor), `part ${i} lacks its anchor`);
  });
  assertTiling(
    region,
    parts.map(({ polygons }) => polygons),
    partition.graph,
    merged,
  );
}

/**
 * Throws unless valid multipolygons tile a region with identical borders. With a graph, also unless
 * each is in one piece on each island and the graph has just their common borders. With `merged`, the
 * region's features that are within rounding error of each other may have become one, and its
 * boundary may have moved by that many ulps.
 */
export function assertTiling(region, shapes, graph, merged = 0) {
  const pieces = shapes.flatMap((polygons, part) => {
    assert.equal(invalidity(polygons), null, `part ${part} is invalid: ${invalidity(polygons)}`);
    assert(isWoundRight(polygons), `part ${part} is wound wrongly`);
    return polygons.map((polygon) => ({ part, polygon, neighbours: new Set() }));
  });
  const owners = new Map();
  for (const piece of pieces) {
    for (const edge of edgesOf(piece.polygon)) {
      assert(!owners.has(String(edge)), `two parts have the edge ${edge}`);
      owners.set(String(edge), piece);
    }
  }

  const shore = new Map();
  const borders = new Map();
  for (const piece of pieces) {
    for (const edge of edgesOf(piece.polygon)) {
      const other = owners.get(String(edge.toReversed()));
      if (other) piece.neighbours.add(other);
      else shore.set(String(edge[0]), [...(shore.get(String(edge[0])) ?? []), edge[1]]);
      const key = `${piece.part} ${other?.part}`;
      if (piece.part < other?.part) borders.set(key, (borders.get(key) ?? 0) + lengthOf(edge));
    }
  }
  if (merged) assertShoreIsNear(region, shapes, shore, merged);
  else assertShoreFollows(region, shore);
  if (!graph) return;

  const seen = new Set();
  for (const piece of pieces) {
    if (seen.has(piece)) continue;
    const island = new Set([piece]);
    for (const each of island) for (const other of each.neighbours) island.add(other);
    island.forEach((each) => seen.add(each));
    assert.equal(
      new Set([...island].map(({ part }) => part)).size,
      island.size,
      'a part has two pieces on one island',
    );
  }
  assert.deepEqual([graph.order, graph.size], [shapes.length, borders.size], 'graph');
  for (const [key, length] of borders) {
    const reported = graph.getEdgeAttribute(...key.split(' '), 'length');
    assert(
      Math.abs(reported - length) <= 1e-12 * length,
      `the border ${key} is ${length} long, not ${reported}`,
    );
  }
}

/** `shore` has, by their starts, the ends of the edges that have no neighbour. */
function assertShoreFollows(region, shore) {
  for (const edge of region.flatMap((polygon) =>
    edgesOf(
      polygon.map((ring, r) => (isWoundRight([[ring]]) === (r === 0) ? ring : ring.toReversed())),
    ),
  )) {
    const path = follow(shore, edge);
    assert(path, `the parts leave the region's boundary after ${edge[0]}`);
    path.slice(1).forEach((to, i) =>
      shore.set(
        String(path[i]),
        shore.get(String(path[i])).filter((way) => way !== to),
      ),
    );
  }
  assert.deepEqual(
    [...shore].filter(([, ways]) => ways.length > 0),
    [],
    'edges without a neighbour',
  );
}

function assertShoreIsNear(region, shapes, shore, ulps) {
  const reach = ulps * spacing(region.flat(2));
  for (const [key, ends] of shore) {
    const from = key.split(',').map(Number);
    for (const point of ends.flatMap((to) => [
      to,
      to.map((value, axis) => (value + from[axis]) / 2),
    ]))
      assert(
        distanceToEdges(region, point) <= reach,
        `the parts' boundary is not the region's at ${point}`,
      );
  }
  const perimeter = region.flatMap(edgesOf).reduce((sum, edge) => sum + lengthOf(edge), 0);
  assert(
    Math.abs(exactArea(shapes.flat()) - exactArea(region)) <= perimeter * reach,
    'area is missing',
  );
}
