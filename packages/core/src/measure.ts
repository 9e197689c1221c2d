import type { Polygon, Position } from './types.js';

/** A way to weigh areas, such as plain area or a density. It is all that the splitters know of either. */
export interface Measure {
  /**
   * A segment's term in Green's theorem. Summed round a counter-clockwise ring, it gives the mass
   * inside; reversing the segment changes its sign.
   */
  flux(a: Position, b: Position): number;
  /** The highest density anywhere. */
  readonly peak: number;
}

/** Plain area. `origin` should lie near the shapes, so that large coordinates cost no accuracy. */
export function areaMeasure([originX]: Position): Measure {
  return {
    flux: (a, b) => ((a[0] - originX + (b[0] - originX)) * (b[1] - a[1])) / 2,
    peak: 1,
  };
}

/** The sum of the flux along a path: the mass inside, if it is closed and counter-clockwise. */
export function fluxAlong(measure: Measure, path: readonly Position[]): number {
  let total = 0;
  for (let i = 1; i < path.length; i++) total += measure.flux(path[i - 1], path[i]);
  return total;
}

/** The mass of valid polygons with closed rings, whichever way those run. */
export function massOf(measure: Measure, polygons: readonly Polygon[]): number {
  let total = 0;
  for (const polygon of polygons) {
    polygon.forEach(
      (ring, r) => (total += (r === 0 ? 1 : -1) * Math.abs(fluxAlong(measure, ring))),
    );
  }
  return total;
}
