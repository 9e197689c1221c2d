import { distance, type Polygon, type Position } from '@x/core';
import { fractionAlong, spacingAt } from '@x/core/internal';
import Fraction from 'fraction.js';
import { minus, moved, ringArea, simplest, type ExactPoint } from './rationals.js';

/** A vertex of the lots. All that meet there hold the same object, so they can never disagree. */
export interface Corner {
  /** Where the division in doubles has it. */
  near: Position;
  at: ExactPoint;
  /** Whether it was given, and so must stay. */
  fixed: boolean;
  /** For a new vertex on the boundary, the direction of its edge. */
  track?: ExactPoint;
  /** For each vertex that follows it in a lot, that lot. */
  leads: Map<Corner, number>;
}

/** Open rings, the outline first. */
export type Lot = Corner[][];

export function areaOfLot(lot: Lot): Fraction {
  return lot.reduce((sum, ring) => sum.add(ringArea(ring.map(({ at }) => at))), new Fraction(0));
}

export function edgesOf(lot: Lot): [Corner, Corner][] {
  return lot.flatMap((ring) => ring.map((to, i): [Corner, Corner] => [ring.at(i - 1)!, to]));
}

/**
 * Parts in doubles as lots in fractions. `given` has the exact places of the region's vertices, and
 * `anchors` those of the anchors. Any other vertex on the boundary is put exactly on its edge. New
 * vertices take the simplest fractions within `slack` ulps, so that a third comes out as one.
 */
export function lotsOf(
  parts: Polygon[],
  given: Map<string, ExactPoint>,
  anchors: Map<string, ExactPoint>,
  slack: number,
): Lot[] {
  const corners = new Map<string, Corner>();
  const cornerAt = (near: Position): Corner => {
    const key = String(near);
    if (!corners.has(key)) {
      const known = given.get(key) ?? anchors.get(key);
      const at =
        known ?? (near.map((value) => simplest(value, slack * spacingAt(near))) as ExactPoint);
      corners.set(key, { near, at, fixed: known !== undefined, leads: new Map() });
    }
    return corners.get(key)!;
  };
  const lots = parts.map((polygon) => polygon.map((ring) => ring.slice(0, -1).map(cornerAt)));
  lots.forEach((rings, lot) => {
    for (const ring of rings) ring.forEach((to, i) => ring.at(i - 1)!.leads.set(to, lot));
  });

  const isGiven = ({ near }: Corner): boolean => given.has(String(near));
  const shoreFrom = (from: Corner): Corner[] =>
    [...from.leads.keys()].filter((to) => !to.leads.has(from));
  for (const start of [...corners.values()].filter(isGiven)) {
    for (let end of shoreFrom(start)) {
      const between: Corner[] = [];
      for (; !isGiven(end); [end] = shoreFrom(end)) between.push(end);
      for (const corner of between) putOnEdge(corner, start, end, slack);
    }
  }
  return lots;
}

function putOnEdge(corner: Corner, start: Corner, end: Corner, slack: number): void {
  const track = minus(end.at, start.at);
  const offset = minus(corner.at, start.at);
  const dot = (a: ExactPoint, b: ExactPoint): ExactPoint[0] => a[0].mul(b[0]).add(a[1].mul(b[1]));
  const along = corner.fixed
    ? dot(offset, track).div(dot(track, track))
    : simplest(
        fractionAlong(corner.near, start.near, end.near),
        (slack * spacingAt(start.near, end.near)) / distance(start.near, end.near),
      );
  corner.at = moved(start.at, track, along);
  corner.track = track;
}
