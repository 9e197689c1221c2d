import { area, distanceToSegment, leastBy, massOf, sumOf, type Polygon, type Ring } from '@x/core';
import type { Claim, Task } from '@x/parts/internal';
import { Clip } from '@x/voronoi/internal';
import { Zone } from '@x/zones';
import { remembering } from './remembering.js';
import type { Plot } from './survey.js';

/** An island with more vertices than this is laid out on a simpler outline. */
const DETAILED = 1500;

/** That outline keeps within this fraction of a part's width of the true one. */
const COARSENESS = 0.015;

const MOVING_BLEND = 0.01;

export function plotOf(
  { measure, options, surface, globe, tally }: Task,
  polygon: Polygon,
  claims: Claim[],
): Plot {
  const size = area([polygon]);
  const [mass, total] = [massOf(measure, [polygon]), sumOf(claims, (claim) => claim.mass)];
  // An island without mass is shared by area.
  const density = (options.density ?? surface) && total > 0 && mass > 0 ? measure : undefined;
  const meanDensity = density ? mass / size : 1;
  const scaled = claims.map((claim) => ({
    ...claim,
    mass: meanDensity * size * (total > 0 ? claim.mass / total : 1 / claims.length),
  }));
  return {
    clip: new Clip(polygon, {}, 'partition'),
    claims: scaled,
    density,
    coast:
      density &&
      remembering(
        density,
        sumOf(polygon, (ring) => ring.length),
      ),
    blend: density && options.density ? MOVING_BLEND : 0,
    origin: measure.origin,
    centerOf: density && !tally ? globe?.centerOf : undefined,
    meanDensity,
  };
}

/** A simpler island with nearly the same mass, on which each step costs far less; or the island itself. */
export function sketchOf({ measure }: Task, polygon: Polygon, count: number): Polygon {
  const vertexCount = sumOf(polygon, (ring) => ring.length);
  if (vertexCount <= DETAILED) return polygon;
  const mass = massOf(measure, [polygon]);
  for (
    let tolerance = COARSENESS * Math.sqrt(area([polygon]) / count), tries = 0;
    tries < 3;
    tolerance /= 4, tries++
  ) {
    const pieces = Zone.fromRegion([
      polygon.map((ring) => simplified(ring, tolerance)),
    ]).toPolygons();
    const sketch = pieces.length > 0 ? leastBy(pieces, (piece) => -area([piece])) : polygon;
    if (Math.abs(massOf(measure, [sketch]) - mass) <= mass * Math.min(0.02, 0.5 / count))
      return sketch;
  }
  return polygon;
}

/** Douglas and Peucker's simplification of a closed ring. */
function simplified(ring: Ring, tolerance: number): Ring {
  const kept = new Set([0, ring.length - 1]);
  const spans = [[0, ring.length - 1]];
  for (const [first, last] of spans) {
    let [farthest, gap] = [-1, tolerance];
    for (let i = first + 1; i < last; i++) {
      const own = distanceToSegment(ring[i], ring[first], ring[last]);
      if (own > gap) [farthest, gap] = [i, own];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    spans.push([first, farthest], [farthest, last]);
  }
  return ring.filter((_, i) => kept.has(i));
}
