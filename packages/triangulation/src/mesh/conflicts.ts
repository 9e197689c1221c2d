import { nextEdge, previousEdge } from '@x/core';
import { powerTestAt } from '@x/predicates/internal';
import { GHOST, type HalfEdges } from './half-edges.js';

/** Whether `p` is strictly inside the circle, weighted or not, of the counter-clockwise a, b, c. */
export function inCircle(
  { xy, weights }: HalfEdges,
  a: number,
  b: number,
  c: number,
  p: number,
): boolean {
  return powerTestAt(xy, weights, a, b, c, p) > 0;
}

/**
 * Whether the ghost triangle of `edge` must give way to `p`. Its circle is the open half-plane
 * beyond its hull edge, and the part of that edge's line that the real neighbour's circle holds.
 */
function ghostConflicts(mesh: HalfEdges, edge: number, p: number): boolean {
  const { origins } = mesh;
  const hull =
    origins[edge] === GHOST
      ? nextEdge(edge)
      : mesh.target(edge) === GHOST
        ? previousEdge(edge)
        : edge;
  const a = origins[hull];
  const b = mesh.target(hull);
  const turn = mesh.turn(a, b, p);
  if (turn !== 0) return turn > 0;
  if (mesh.weights !== null) return inCircle(mesh, b, a, mesh.apex(mesh.twins[hull]), p);
  return mesh.compare(a, p) < 0 === mesh.compare(p, b) < 0;
}

/** Whether the triangle of `edge`, real or ghost, must give way to `p`. */
export function conflicts(mesh: HalfEdges, edge: number, p: number): boolean {
  const a = mesh.origins[edge];
  const b = mesh.target(edge);
  const c = mesh.apex(edge);
  return (a | b | c) < 0 ? ghostConflicts(mesh, edge, p) : inCircle(mesh, a, b, c, p);
}
