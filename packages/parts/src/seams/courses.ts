import { distance, distanceToSegment, pointBetween, type Position } from '@x/core';
import { flushTiny, fractionAlong, leastBy } from '@x/core/internal';
import { findRoot } from '../find-root.js';
import { lengthOf } from '../subdivision/borders.js';
import { brackets, EXACT, Sweep, type Spot } from '../subdivision/sweep.js';
import type { Course, Seam } from './seam.js';

// The ways to lay a seam anew so that its left face gains a given mass, which may be 0.

/** How many pivots are tried on each side of each end of a seam. */
const PIVOTS = 5;

/** Straight courses no longer than `longest`, whose ends may slide along the circuit. */
export function straightCourses(seam: Seam, gain: number, longest: number): Course[] {
  const wanted = seam.leftMass() + gain;
  const scale = seam.left.target();
  const courses: Course[] = [];
  // The left face lies ahead of the seam's end, and behind its start.
  for (const [origin, direction] of [
    [seam.end, 1],
    [seam.start, -1],
  ] as const) {
    const pivots = pivotsNear(seam, origin, longest);
    const farthest = leastBy(pivots, ({ point }) => -distance(point, origin.point)).point;
    const reach = longest + distance(farthest, origin.point);
    const inReach = seam.circuit.edges.map(
      ({ from, to }) => distanceToSegment(origin.point, from, to) <= reach,
    );
    for (const pivot of pivots) {
      const sweep = new Sweep(seam.circuit, pivot, direction);
      for (let atExit: number | undefined; sweep.step();) {
        const isNear =
          inReach[sweep.index] &&
          distanceToSegment(pivot.point, sweep.edge.from, sweep.edge.to) <= longest;
        const atEntry = isNear ? (atExit ?? sweep.massAt(0)) : NaN;
        atExit = isNear ? sweep.massAt(1) : undefined;
        if (atExit === undefined || !brackets(atEntry - wanted, atExit - wanted, scale)) continue;
        const moving = sweep.spotAt(sweep.solve(wanted, scale));
        courses.push(
          direction > 0
            ? { start: moving, bends: [], end: pivot }
            : { start: pivot, bends: [], end: moving },
        );
      }
    }
  }
  return courses;
}

/** The spot itself, and spots on both sides of it at distances that halve from `reach`. */
function pivotsNear({ circuit }: Seam, origin: Spot, reach: number): Spot[] {
  const pivots = [origin];
  for (const direction of [1, -1] as const) {
    const walk = new Sweep(circuit, origin, direction);
    let walked = 0;
    for (let radius = reach / 2 ** PIVOTS; radius < reach; radius *= 2) {
      while (distance(origin.point, walk.exit) < radius) {
        if (!walk.step()) return pivots;
        walked = distance(origin.point, walk.spotAt(0).point);
      }
      const fraction = (radius - walked) / (distance(origin.point, walk.exit) - walked);
      // Capes make the shortest cuts, so a vertex that is about as far is taken instead.
      pivots.push(walk.spotAt(walk.edge.length < radius / 2 ? 1 : fraction));
    }
  }
  return pivots;
}

/** Courses with the seam's own ends and one bend. */
export function bentCourses(seam: Seam, gain: number): Course[] {
  const { start, end } = seam;
  const farthest = leastBy(
    seam.edges,
    ({ from }) => -distanceToSegment(from, start.point, end.point),
  ).from;
  return bendBetween(seam, start, end, seam.flux() + gain, [
    0.5,
    0.2,
    0.8,
    fractionAlong(farthest, start.point, end.point),
  ]);
}

/** Courses with one bend, whose ends slide a little where they are on the region's boundary. */
export function coastalCourses(seam: Seam, gain: number, longest: number): Course[] {
  const { circuit } = seam;
  const isCoast = (spot: Spot): boolean =>
    !circuit.edges[spot.index].twin && !circuit.edgeInto(spot).twin;
  const [starts, ends] = [seam.start, seam.end].map((spot) =>
    isCoast(spot) ? pivotsNear(seam, spot, longest / 2).filter(isCoast) : [spot],
  );
  const pairs = starts.flatMap((start) => ends.map((end) => ({ start, end })));
  return pairs.flatMap(({ start, end }) => {
    if (start.index === end.index || distance(start.point, end.point) >= longest) return [];
    const wanted =
      circuit.measure.flux(start.point, end.point) + gain - seam.gainOf({ start, bends: [], end });
    return bendBetween(seam, start, end, wanted, [0.5]);
  });
}

/** The courses between two spots that have a given flux, with a bend beside each fraction of the way. */
function bendBetween(
  seam: Seam,
  start: Spot,
  end: Spot,
  wanted: number,
  fractions: number[],
): Course[] {
  const { measure } = seam.circuit;
  const [p, q] = [start.point, end.point];
  const tolerance = EXACT * seam.left.target();
  if (Math.abs(measure.flux(p, q) - wanted) <= tolerance) return [{ start, bends: [], end }];

  const reach = (2 * lengthOf(seam.edges)) / distance(p, q);
  return fractions.flatMap((along) => {
    const [x, y] = pointBetween(p, q, along);
    const bendAt = (out: number): Position => [
      flushTiny(x + out * (q[1] - p[1])),
      flushTiny(y - out * (q[0] - p[0])),
    ];
    const excess = (out: number): number =>
      measure.flux(p, bendAt(out)) + measure.flux(bendAt(out), q) - wanted;
    const limit = excess(0) < 0 ? reach : -reach;
    return excess(0) * excess(limit) <= 0
      ? { start, bends: [bendAt(findRoot(excess, 0, limit, tolerance))], end }
      : [];
  });
}
