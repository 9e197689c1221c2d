import { distanceToSegment, type Position, type Ring } from '@x/core';
import { append, countLeading, fractionAlong } from '@x/core/internal';
import type { Line } from './subdivision.js';
import type { VertexPool } from './vertex-pool.js';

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
