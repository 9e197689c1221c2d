import { triangleOf, type Position } from '@x/core';
import type { HalfEdges } from '@x/triangulation/internal';
import { borderOf, isChosen } from '../selection/masks.js';

/**
 * Whether the vectors from a tip to two points round to the same doubles. Such a corner is valid, but
 * JSTS and older releases of JTS and GEOS take its two edges for one, and call the polygon invalid.
 */
export function isNeedle(tip: Position, p: Position, q: Position): boolean {
  return p[0] - tip[0] === q[0] - tip[0] && p[1] - tip[1] === q[1] - tip[1];
}

/** Gives each needle, chosen or not, to the other side. Its area is below the rounding error of its edges. */
export function dropNeedles(mesh: HalfEdges, mask: Uint8Array): void {
  mesh.indexVertices();
  const isBorder = (edge: number): boolean =>
    isChosen(mask, edge) !== isChosen(mask, mesh.twins[edge]);
  const turned = new Set<number>();
  const tips = new Set(borderOf(mesh, mask).map((edge) => mesh.origins[edge]));
  for (const tip of tips) {
    tips.delete(tip);
    const sides = mesh.spokes(tip).filter(isBorder);
    const first = sides.findIndex((side, i) => {
      const [p, q] = [mesh.target(side), mesh.target(sides[(i + 1) % sides.length])];
      return (
        isNeedle(mesh.position(tip), mesh.position(p), mesh.position(q)) && mesh.turn(tip, p, q) > 0
      );
    });
    if (first < 0) continue;
    const fan = [sides[first]];
    while (!isBorder(mesh.rotate(fan.at(-1)!))) fan.push(mesh.rotate(fan.at(-1)!));
    // No triangle changes sides twice, so this ends.
    if (fan.some((edge) => turned.has(triangleOf(edge)))) continue;
    for (const edge of fan) {
      turned.add(triangleOf(edge));
      mask[triangleOf(edge)] ^= 1;
      tips.add(tip).add(mesh.target(edge)).add(mesh.apex(edge));
    }
  }
}
