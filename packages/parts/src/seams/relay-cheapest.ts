import { distance } from '@x/core';
import { sumOf } from '@x/core/internal';
import type { Spot } from '../subdivision/sweep.js';
import type { Course, Seam } from './seam.js';

/** How many of the cheapest courses are tested for room. */
const TRIES = 30;

/**
 * Lays a seam along the cheapest course under `limit` that it admits. Returns whether there was one.
 * A course costs its length, `bendCost` for each bend, and any `surcharge`.
 */
export function relayCheapest(
  seam: Seam,
  courses: Course[],
  bendCost: number,
  limit: number,
  surcharge: (course: Course) => number = () => 0,
): boolean {
  const best = courses
    .map((course) => ({ course, cost: priceOf(seam, course, bendCost) }))
    .filter(({ cost }) => cost < limit)
    .map(({ course, cost }) => ({ course, cost: cost + surcharge(course) }))
    .filter(({ cost }) => cost < limit)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, TRIES)
    .find(({ course }) => seam.admits(course));
  if (best) seam.relay(best.course);
  return best !== undefined;
}

function priceOf(seam: Seam, { start, bends, end }: Course, bendCost: number): number {
  const path = [start.point, ...bends, end.point];
  // A junction that the seam leaves behind may stay as a bend in a neighbour's border.
  const staysBent = (old: Spot): boolean => {
    const [into, out] = [seam.circuit.edgeInto(old), seam.circuit.edges[old.index]];
    return (
      !path.includes(old.point) &&
      into.twin !== null &&
      into.twin === out.twin?.next &&
      into.line !== out.line
    );
  };
  const bendCount = bends.length + [seam.start, seam.end].filter(staysBent).length;
  return sumOf(path.slice(1).entries(), ([i, to]) => distance(path[i], to)) + bendCost * bendCount;
}
