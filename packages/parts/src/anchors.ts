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
import { polygonCovers } from '@x/predicates';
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
  const boxes = islands.map(([outline]) => boundsOf(outline));
  const tally = new WarningTally();

  const moorings = requirements.map(({ anchor: given }, index): Mooring | undefined => {
    if (given === undefined) return undefined;
    let anchor: Position = [given[0], given[1]];
    const subject = `anchor of part ${index + 1}, ${formatPosition(anchor)},`;
    const refuse = (problem: string): never => {
      throw new GeometryError('invalid-anchor', `${caller}: the ${subject} ${problem}`, {
        index,
        position: given,
      });
    };

    const home = islands.findIndex(
      (island, i) => inBounds(anchor, boxes[i]) && polygonCovers(island, anchor),
    );
    const shore = nearestShore(islands, home, anchor);
    const [a, b] = [shore.ring[shore.edge], shore.ring[shore.edge + 1]];
    const onBoundary = shore.gap <= ON_BOUNDARY * spacingAt(a, b);
    if (home < 0 && !onBoundary) {
      const gap = Number(shore.gap.toPrecision(3));
      if (shore.gap > anchorTolerance)
        refuse(`lies ${gap} outside the region. Move it inside, or set anchorTolerance.`);
      tally.add('anchor-moved', () => ({
        message: `The ${subject} lay ${gap} outside the region, and was moved to its boundary`,
        index,
        position: given,
      }));
      anchor = pointBetween(a, b, fractionAlong(anchor, a, b));
    }
    if ((home < 0 || onBoundary) && !samePosition(anchor, a) && !samePosition(anchor, b)) {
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
  gap: number;
}

/** The boundary edge nearest to a point: on the island `home`, or on any if that is -1. */
function nearestShore(islands: Polygon[], home: number, point: Position): Shore {
  let nearest: Shore = { island: 0, ring: islands[0][0], edge: 0, gap: Infinity };
  islands.forEach((polygon, island) => {
    if (home >= 0 && island !== home) return;
    for (const ring of polygon) {
      for (let edge = 0; edge + 1 < ring.length; edge++) {
        const gap = distanceToSegment(point, ring[edge], ring[edge + 1]);
        if (gap < nearest.gap) nearest = { island, ring, edge, gap };
      }
    }
  });
  return nearest;
}
