import { nextEdge } from '@x/core';
import { flip, isIllegal, legalize } from '../mesh/flip.js';
import { GHOST, HalfEdges } from '../mesh/half-edges.js';
import { packGhosts } from '../mesh/pack-ghosts.js';

/**
 * A mesh for moved points or new weights, made from an old one by flips. There is none if the change
 * is too large for that: if a triangle has turned over, or a point is or becomes hidden.
 */
export function refit(
  old: HalfEdges,
  coords: Float64Array,
  weights: Float64Array | undefined,
): HalfEdges | undefined {
  const count = old.vertexCount;
  if (old.realEdgeCount === 0 || old.edgeCount !== 6 * count - 6) return undefined;
  const mesh = new HalfEdges(coords, old.idOf.slice(0, count), old.origins.slice(0, 6 * count));
  mesh.twins.set(old.twins.subarray(0, old.edgeCount));
  mesh.edgeCount = old.edgeCount;
  if (weights) mesh.weights = weights.map((_, vertex) => weights[mesh.idOf[vertex]]);

  const { origins, twins } = mesh;
  for (let edge = 0; edge < old.realEdgeCount; edge += 3) {
    if (mesh.turn(origins[edge], origins[edge + 1], origins[edge + 2]) <= 0) return undefined;
  }
  if (!closeDents(mesh, origins.indexOf(GHOST))) return undefined;

  const suspects: number[] = [];
  for (let edge = 0; edge < mesh.edgeCount; edge++) {
    if (edge < twins[edge] && isIllegal(mesh, edge)) suspects.push(edge);
  }
  if (!legalize(mesh, suspects)) return undefined;
  packGhosts(mesh);
  return mesh;
}

/**
 * Lays a triangle over each dent in the hull, by flipping the edge from the ghost to its deepest
 * vertex. Returns whether the hull is then convex, and goes round just once.
 */
function closeDents(mesh: HalfEdges, fromGhost: number): boolean {
  let start = fromGhost;
  let lowest = 0;
  for (let edge = start, steps = 0; steps === 0 || edge !== start; steps++) {
    // The hull runs counter-clockwise from `before` through `vertex` to `after`.
    const [before, vertex, after] = [
      mesh.apex(edge),
      mesh.target(edge),
      mesh.apex(mesh.twins[edge]),
    ];
    const turn = mesh.turn(before, vertex, after);
    const [coming, going] = [mesh.compare(before, vertex), mesh.compare(vertex, after)];
    if (turn === 0 && !(coming * going > 0)) return false;
    if (turn < 0) {
      const twin = mesh.twins[edge];
      if (mesh.rotate(mesh.rotate(mesh.rotate(edge))) === edge) return false;
      flip(mesh, edge);
      [start, edge, steps, lowest] = [nextEdge(twin), nextEdge(twin), -1, 0];
      continue;
    }
    if (coming > 0 && going < 0) lowest++;
    edge = mesh.rotate(edge);
  }
  return lowest === 1;
}
