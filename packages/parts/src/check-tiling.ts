import {
  append,
  DisjointSets,
  distanceToSegment,
  formatPosition,
  fractionAlong,
  leastBy,
  samePosition,
  spacingAt,
  type Polygon,
  type Position,
} from '@x/core';
import { isCounterClockwise } from '@x/predicates';
import { type Contact } from './ground/antimeridian.js';
import { VertexPool } from './vertex-pool.js';
import { violation, type Violation } from './violation.js';
import { matchSides, ON_EDGE, sidesOf, type Side } from './weld.js';

/**
 * Checks that valid parts tile the region, each in one piece on each island.
 *
 * Every edge of a part must be cancelled by the same edge of a neighbour, or be a stretch of the
 * region's boundary, and those stretches must add up to all of it. Then the parts' winding numbers
 * add up to the region's at every point, which leaves no room for a gap or an overlap.
 * `contacts` has the places where the parts' polygons meet across ±180.
 */
export function checkTiling(
  region: Polygon[],
  parts: readonly (readonly Polygon[])[],
  contacts: Contact[],
): Violation[] {
  const pool = new VertexPool();
  const pieces = parts.flatMap((polygons, part) => polygons.map((polygon) => ({ part, polygon })));
  const sides = pieces.flatMap(({ polygon }, piece) => sidesOf(wound(polygon), piece, pool));
  const loose = new Map<Position, Side[]>();
  for (const side of matchSides(sides)) append(loose, side.from, side);

  const uncovered = sidesOf(region.flat(), -1, pool).filter((edge) => !takeStretches(edge, loose));
  const violations: Violation[] = [];
  const strays = new Map([...loose.values()].flat().map((side) => [pieces[side.owner].part, side]));
  for (const [part, { from, to }] of strays) {
    const edge = `${formatPosition(from)} to ${formatPosition(to)}`;
    violations.push(
      violation(
        'tiling',
        `has an edge, ${edge}, that is neither a neighbour's nor on the region's boundary`,
        part,
        from,
      ),
    );
  }
  for (const { from, to } of uncovered.slice(0, 1)) {
    violations.push(
      violation(
        'tiling',
        `no parts follow the region's edge from ${formatPosition(from)} to ${formatPosition(to)}`,
        undefined,
        from,
      ),
    );
  }

  const islands = new DisjointSets(pieces.length);
  for (const { owner, across } of sides) if (across) islands.unite(owner, across.owner);
  const bodies = new DisjointSets(pieces.length);
  for (const { west, east, flush, position } of contacts) {
    const { part } = pieces[west];
    islands.unite(west, east);
    if (part === pieces[east].part) bodies.unite(west, east);
    else if (!flush) {
      const fault = `has other vertices than its neighbour across ±180, from ${formatPosition(position)}`;
      violations.push(violation('tiling', fault, part, position));
    }
  }
  const present = new Set<string>();
  pieces.forEach(({ part, polygon: [[position]] }, piece) => {
    if (bodies.find(piece) !== piece) return;
    const key = `${part} ${islands.find(piece)}`;
    if (present.has(key))
      violations.push(
        violation(
          'one-piece',
          `has a second piece on one island, at ${formatPosition(position)}`,
          part,
          position,
        ),
      );
    present.add(key);
  });
  return violations;
}

function wound(polygon: Polygon): Polygon {
  return polygon.map((ring, r) => {
    const distinct = ring.filter((point, i) => i === 0 || !samePosition(point, ring[i - 1]));
    return isCounterClockwise(distinct) === (r === 0) ? distinct : distinct.reverse();
  });
}

/** Takes from `loose` the sides that lead along an edge of the region. Returns whether they reach its end. */
function takeStretches({ from, to }: Side, loose: Map<Position, Side[]>): boolean {
  const reach = ON_EDGE * spacingAt(from, to);
  for (let at = from; at !== to;) {
    const leaving = loose.get(at) ?? [];
    const along = fractionAlong(at, from, to);
    const gapOf = (side: Side): number =>
      side.to === to
        ? -1
        : fractionAlong(side.to, from, to) < along
          ? Infinity
          : distanceToSegment(side.to, from, to);
    const next = leaving.length > 0 ? leastBy(leaving, gapOf) : undefined;
    if (!next || gapOf(next) > reach) return false;
    leaving.splice(leaving.indexOf(next), 1);
    at = next.to;
  }
  return true;
}
