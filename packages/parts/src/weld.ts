import {
  append,
  countLeading,
  distanceToSegment,
  fractionAlong,
  spacingAt,
  type Polygon,
  type Position,
  type Ring,
} from '@x/core';
import { turn } from '@x/predicates';
import { chain, Edge, Face, pair, type Claim, type Line } from './subdivision.js';
import { VertexPool } from './vertex-pool.js';

/** A vertex within this many ulps of an edge counts as on it. */
export const ON_EDGE = 4;

/** A directed edge with the area that it bounds on its left; `owner` is -1 for the outside. */
export interface Side {
  from: Position;
  to: Position;
  owner: number;
  line: Line;
  across: Side | null;
}

/** The sides of closed rings. Repeated points make none. */
export function sidesOf(rings: readonly Ring[], owner: number, pool: VertexPool): Side[] {
  const sides: Side[] = [];
  for (const ring of rings) {
    let from = pool.intern(ring[0]);
    for (let i = 1; i < ring.length; i++) {
      const to = pool.intern(ring[i]);
      if (to !== from) sides.push({ from, to, owner, line: [from, to], across: null });
      from = to;
    }
  }
  return sides;
}

/** Joins each side to one that runs the other way between the same vertices. Returns those left over. */
export function matchSides(sides: readonly Side[]): Side[] {
  const leaving = new Map<Position, Side[]>();
  for (const side of sides) append(leaving, side.from, side);
  for (const side of sides) {
    // Each pair is found from its end of lower degree, so that a vertex of huge degree costs little.
    const candidates = leaving.get(side.to) ?? [];
    if (side.across || candidates.length > leaving.get(side.from)!.length) continue;
    const across = candidates.find((other) => other.to === side.from && !other.across);
    if (across) [side.across, across.across] = [across, side];
  }
  return sides.filter((side) => !side.across);
}

/** The faces that `weld` made, or a place where the pieces do not fit. */
export type Welded = { faces: Face[]; misfit?: undefined } | { misfit: Position };

/**
 * Joins polygons that tile an island into one subdivision, with a face for each. Where a vertex of
 * one lies on an edge of another or of the island, it becomes a vertex of both. All rings are closed,
 * with their area on the left.
 */
export function weld(island: Polygon, pieces: readonly Polygon[]): Welded {
  const pool = new VertexPool();
  const outside = sidesOf(
    island.map((ring) => ring.toReversed()),
    -1,
    pool,
  );
  const sides = outside.concat(pieces.flatMap((piece, owner) => sidesOf(piece, owner, pool)));
  const loose = matchSides(sides);
  const matched = sides.filter((side) => side.across);
  const stretches = splitAtJunctions(loose);
  const [misfit] = matchSides(stretches);
  if (misfit) return { misfit: misfit.from };
  return { faces: linkFaces(matched.concat(stretches), pieces.length) };
}

/** The face of a whole island. */
export function faceOf(island: Polygon, claims: Claim[]): Face {
  const [face] = linkFaces(sidesOf(island, 0, new VertexPool()), 1);
  face.claims = claims;
  return face;
}

/** Splits sides at the ends of the others that lie on them. */
function splitAtJunctions(sides: Side[]): Side[] {
  const ends = [...new Set(sides.flatMap(({ from, to }) => [from, to]))].sort(
    (a, b) => a[0] - b[0],
  );
  return sides.flatMap((side) => {
    const { from, to } = side;
    const path = [from, ...stopsAlong(from, to, ends, ON_EDGE * spacingAt(from, to)), to];
    return path.slice(1).map((end, i) => ({ ...side, from: path[i], to: end }));
  });
}

/** Those of some points, sorted by x, that lie within reach of a segment and between its ends, in order along it. */
export function stopsAlong(
  from: Position,
  to: Position,
  points: Position[],
  reach: number,
): Position[] {
  const [left, right] = [Math.min(from[0], to[0]) - reach, Math.max(from[0], to[0]) + reach];
  return points
    .slice(
      countLeading(points, ([x]) => x < left),
      countLeading(points, ([x]) => x <= right),
    )
    .filter((point) => distanceToSegment(point, from, to) <= reach)
    .map((point) => ({ point, along: fractionAlong(point, from, to) }))
    .filter(({ along }) => along > 0 && along < 1)
    .sort((a, b) => a.along - b.along)
    .map(({ point }) => point);
}

function linkFaces(sides: Side[], count: number): Face[] {
  const faces = Array.from({ length: count }, () => new Face());
  const edges = new Map<Side, Edge>();
  const sidesByOwner = new Map<number, Side[]>();
  for (const side of sides) {
    if (side.owner < 0) continue;
    // Twins share one line, and an edge on the boundary takes the island's.
    const { across } = side;
    const twin = across && edges.get(across);
    const edge = new Edge(
      side.from,
      faces[side.owner],
      twin?.line ?? (across?.owner === -1 ? across : side).line,
    );
    if (twin) pair(edge, twin);
    edges.set(side, edge);
    append(sidesByOwner, side.owner, side);
  }
  for (const own of sidesByOwner.values()) {
    const leaving = new Map<Position, Side[]>();
    for (const side of own) append(leaving, side.from, side);
    for (const side of own) {
      // Where a face meets itself at a vertex, the walk keeps to the corner that it is in.
      const next = leaving
        .get(side.to)!
        .reduce((best, other) => (inCorner(side.from, side.to, best.to, other.to) ? other : best));
      chain(edges.get(side)!, edges.get(next)!);
    }
  }
  return faces;
}

/** Whether the ray from `corner` to `point` leads strictly to the left of the path before, corner, after. */
export function inCorner(
  before: Position,
  corner: Position,
  after: Position,
  point: Position,
): boolean {
  const leftOfFirst = turn(before, corner, point) > 0;
  const leftOfSecond = turn(corner, after, point) > 0;
  return turn(before, corner, after) > 0
    ? leftOfFirst && leftOfSecond
    : leftOfFirst || leftOfSecond;
}
