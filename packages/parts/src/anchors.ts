import {
  boundsOf,
  distance,
  type Bounds,
  distanceToSegment,
  formatPosition,
  fractionAlong,
  GeometryError,
  inBounds,
  pointBetween,
  samePosition,
  spacingAt,
  WarningTally,
  type Polygon,
  type Position,
  type Ring,
} from '@x/core';
import { ELLIPSOID, surfaceOf, toDegrees, type Surface } from '@x/core/internal';
import { polygonCovers } from '@x/predicates';
import { isOnAntimeridian } from './ground/antimeridian.js';
import type { Requirement, SplitOptions } from './types.js';

/** An anchor, and the island that it is on. */
export interface Mooring {
  anchor: Position;
  island: number;
}

/** An anchor within this many ulps of the boundary counts as on it. */
const ON_BOUNDARY = 2;

/** Anchors within this many ulps leave no room for a border between them, and count as the same. */
const APART = 64;

/**
 * Finds each anchor's island. An anchor on the boundary is made a vertex of its ring, in `islands`,
 * so that rounding cannot lose it.
 */
export function moorAnchors(
  islands: Polygon[],
  requirements: readonly Requirement[],
  options: SplitOptions,
  caller: string,
): (Mooring | undefined)[] {
  const { anchorTolerance = 0 } = options;
  const surface = surfaceOf(options.geographic, caller);
  const boxes = islands.map(([outline]) => boundsOf(outline));
  const tally = new WarningTally();

  const moorings = requirements.map(({ anchor: given }, index): Mooring | undefined => {
    if (given === undefined) return undefined;
    let anchor: Position =
      surface === ELLIPSOID
        ? toDegrees(given, `${caller}: the anchor of part ${index + 1}`, index)
        : [given[0], given[1]];
    const subject = `anchor of part ${index + 1}, ${formatPosition(anchor)},`;
    const refuse = (problem: string): never => {
      throw new GeometryError('invalid-anchor', `${caller}: the ${subject} ${problem}`, {
        index,
        position: given,
      });
    };

    const homeOf = (point: Position): number =>
      islands.findIndex((island, i) => inBounds(point, boxes[i]) && polygonCovers(island, point));
    if (surface === ELLIPSOID && isOnAntimeridian(anchor) && homeOf(anchor) < 0)
      anchor = [-anchor[0], anchor[1]];
    const home = homeOf(anchor);
    let shore = nearestShore(islands, home, (a, b) => distanceToSegment(anchor, a, b));
    const onBoundary = shore.gap <= ON_BOUNDARY * spacingAt(shore.a, shore.b);
    if (home < 0 && !onBoundary) {
      const seen = viewFrom(anchor, surface);
      shore = nearestShore(islands, home, (a, b) => distanceToSegment(...seen(a, b)));
      const gap = `${Number(shore.gap.toPrecision(3))}${surface ? ' m' : ''}`;
      if (shore.gap > anchorTolerance)
        refuse(`lies ${gap} outside the region. Move it inside, or set anchorTolerance.`);
      tally.add('anchor-moved', () => ({
        message: `The ${subject} lay ${gap} outside the region, and was moved to its boundary`,
        index,
        position: given,
      }));
      anchor = pointBetween(shore.a, shore.b, fractionAlong(...seen(shore.a, shore.b)));
    }
    if (
      (home < 0 || onBoundary) &&
      !samePosition(anchor, shore.a) &&
      !samePosition(anchor, shore.b)
    ) {
      shore.ring.splice(shore.edge + 1, 0, anchor);
    }

    return { anchor, island: shore.island };
  });
  refuseTwins(moorings, boxes, caller);
  tally.report(options);
  return moorings;
}

function refuseTwins(moorings: (Mooring | undefined)[], boxes: Bounds[], caller: string): void {
  const sorted = moorings
    .flatMap((mooring, index) => (mooring ? { ...mooring, index } : []))
    .sort((a, b) => a.anchor[0] - b.anchor[0]);
  sorted.forEach((first, i) => {
    const box = boxes[first.island];
    const reach = APART * spacingAt(box.slice(0, 2), box.slice(2));
    for (let j = i + 1; j < sorted.length && sorted[j].anchor[0] - first.anchor[0] <= reach; j++) {
      if (distance(first.anchor, sorted[j].anchor) > reach) continue;
      const [earlier, { anchor, index }] = [first, sorted[j]].sort((a, b) => a.index - b.index);
      const likeness = samePosition(earlier.anchor, anchor)
        ? 'is also'
        : 'differs only by rounding error from';
      throw new GeometryError(
        'invalid-anchor',
        `${caller}: the anchor of part ${index + 1}, ${formatPosition(anchor)}, ${likeness} the anchor of part ${earlier.index + 1}. Give each part its own.`,
        { index, position: anchor },
      );
    }
  });
}

interface Shore {
  island: number;
  ring: Ring;
  edge: number;
  a: Position;
  b: Position;
  gap: number;
}

/** The boundary edge with the least gap: on the island `home`, or on any if that is -1. */
function nearestShore(
  islands: Polygon[],
  home: number,
  gapTo: (a: Position, b: Position) => number,
): Shore {
  let nearest: Shore | undefined;
  islands.forEach((polygon, island) => {
    if (home >= 0 && island !== home) return;
    for (const ring of polygon) {
      for (let edge = 0; edge + 1 < ring.length; edge++) {
        const [a, b] = [ring[edge], ring[edge + 1]];
        const gap = gapTo(a, b);
        if (!nearest || gap < nearest.gap) nearest = { island, ring, edge, a, b, gap };
      }
    }
  });
  return nearest!;
}

/** A point and the ends of an edge in coordinates that are true to scale at the point. */
function viewFrom(
  point: Position,
  surface: Surface | undefined,
): (a: Position, b: Position) => [Position, Position, Position] {
  if (!surface) return (a, b) => [point, a, b];
  const [x, y] = point;
  const [scaleX, scaleY] = [surface.scaleX(y), surface.scaleY(y)];
  return (a, b) => {
    const west = surface === ELLIPSOID ? x + 360 * Math.round(((a[0] + b[0]) / 2 - x) / 360) : x;
    const scaled = (end: Position): Position => [(end[0] - west) * scaleX, (end[1] - y) * scaleY];
    return [[0, 0], scaled(a), scaled(b)];
  };
}
