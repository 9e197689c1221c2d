import { GeometryError, triangleOf } from '@x/core';
import type { ConstraintLists } from '../constraints/constraint-lists.js';
import { conflicts } from './conflicts.js';
import { isIllegal } from './flip.js';
import { GHOST, type HalfEdges } from './half-edges.js';
import { walk } from './walk.js';

/**
 * Throws unless the mesh is a triangulation of all its points but the removed and the rightly hidden,
 * has each constraint as a chain of edges, and is constrained Delaunay where it is not relaxed.
 */
export function validate(mesh: HalfEdges, lists: ConstraintLists): void {
  if (mesh.edgeCount === 0) return;
  checkVertices(mesh, checkTriangles(mesh));
  checkChains(mesh, lists);
}

/** Returns which vertices are in use. */
function checkTriangles(mesh: HalfEdges): Uint8Array {
  const { origins, twins } = mesh;
  const used = new Uint8Array(mesh.vertexCount);
  let laps = 0;
  for (let edge = 0; edge < mesh.edgeCount; edge++) {
    const [a, b, c] = [origins[edge], mesh.target(edge), mesh.apex(edge)];
    const twin = twins[edge];
    if (twins[twin] !== edge || origins[twin] !== b)
      fail('has a neighbour that does not match', edge);
    if (mesh.markOf(edge) + mesh.markOf(twin) !== 0)
      fail('has an edge constrained on one side only', edge);
    if (mesh.isGhost(edge) !== edge >= mesh.realEdgeCount) fail('is out of place', edge);
    if (a !== GHOST) used[a] = 1;
    if (edge < mesh.realEdgeCount) {
      if (mesh.turn(a, b, c) <= 0) fail('is flat or clockwise', edge);
      if (!mesh.relaxed && isIllegal(mesh, edge)) fail('has a vertex inside its circle', edge);
    } else if (b === GHOST) {
      const beyond = mesh.apex(twin);
      if (mesh.turn(c, a, beyond) > 0) fail('lies at a dent in the hull', edge);
      if (mesh.compare(a, c) < 0 && mesh.compare(a, beyond) < 0) laps++;
    }
  }
  // Euler's formula, for a sphere with the ghost as one more vertex.
  if (laps !== 1 || mesh.edgeCount !== 6 * used.reduce((sum, one) => sum + one, 0) - 6) {
    throw new GeometryError('invalid-mesh', 'validate: the triangles do not form one sheet.');
  }
  return used;
}

function checkVertices(mesh: HalfEdges, used: Uint8Array): void {
  let near = 0;
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    if (mesh.isLive(vertex) === (used[vertex] === 1)) continue;
    near = walk(mesh, near, mesh.xy[2 * vertex], mesh.xy[2 * vertex + 1]);
    if (!used[vertex] && mesh.weights && !conflicts(mesh, near, vertex)) continue;
    const index = mesh.idOf[vertex];
    const fault = used[vertex] ? 'is removed or a repeat, yet in a triangle' : 'is in no triangle';
    throw new GeometryError('invalid-mesh', `validate: vertex ${index} ${fault}.`, { index });
  }
}

/** A constraint must leave each vertex as often as it arrives there, but for its two ends. */
function checkChains(mesh: HalfEdges, lists: ConstraintLists): void {
  const surplus = new Map<number, number>();
  const count = (constraint: number, vertex: number, change: number): void => {
    const key = constraint * mesh.vertexCount + vertex;
    const sum = (surplus.get(key) ?? 0) + change;
    if (sum === 0) surplus.delete(key);
    else surplus.set(key, sum);
  };
  for (let edge = 0; edge < mesh.edgeCount; edge++) {
    lists.forEach(mesh.markOf(edge), (constraint, forward) =>
      count(constraint, mesh.origins[edge], forward ? 1 : -1),
    );
  }
  lists.ends.forEach((vertex, i) => vertex < 0 || count(i >> 1, vertex, i & 1 ? 1 : -1));
  for (const key of surplus.keys()) {
    const index = Math.floor(key / mesh.vertexCount);
    throw new GeometryError('invalid-mesh', `validate: constraint ${index} is broken.`, { index });
  }
}

function fail(fault: string, edge: number): never {
  const index = triangleOf(edge);
  throw new GeometryError('invalid-mesh', `validate: triangle ${index} ${fault}.`, { index });
}
