import { boundsOf, inBounds, positionOf, type Bounds, type Position } from '@x/core';
import { append } from '@x/core/internal';
import { windingNumber } from '@x/predicates';
import { loopOf, type Tiling } from './tiling.js';

/** Gives each hole that no edge crosses to the smallest fragment of its cell that lies round it. */
export function placeHoles(tiling: Tiling, holes: number[]): boolean {
  const { xy, from, site, outlines } = tiling;
  const candidates = new Map(
    holes.map((hole): [number, { fragment: number; ring: Position[]; bounds: Bounds }[]] => [
      site[hole],
      [],
    ]),
  );
  for (let fragment = 0; fragment < outlines.length && holes.length > 0; fragment++) {
    const list = candidates.get(site[outlines[fragment]]);
    const ring = list
      ? loopOf(tiling, outlines[fragment]).map((edge) => positionOf(xy, from[edge]))
      : [];
    list?.push({ fragment, ring, bounds: boundsOf(ring) });
  }
  for (const list of candidates.values())
    list.sort((a, b) => a.bounds[2] - a.bounds[0] - (b.bounds[2] - b.bounds[0]));

  return holes.every((hole) => {
    const point = positionOf(xy, from[hole]);
    const list = candidates.get(site[hole])!;
    const around = list.find(
      ({ ring, bounds }, i) =>
        inBounds(point, bounds) && (i === list.length - 1 || windingNumber(point, ring) === 1),
    );
    if (!around) return false;
    append(tiling.holes, around.fragment, hole);
    return true;
  });
}
