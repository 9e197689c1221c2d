import { GeometryError, triangleOf } from '@x/core';
import { conflicts } from './conflicts.js';
import { isIllegal } from './flip.js';
import { GHOST, type HalfEdges } from './half-edges.js';
import { walk } from './walk.js';

/** Throws unless the mesh is a constrained Delaunay triangulation of all its points but the rightly hidden. */
export function validate(mesh: HalfEdges): void {
  const { origins, twins } = mesh;
  const used = new Uint8Array(mesh.vertexCount);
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
      if (isIllegal(mesh, edge)) fail('has a vertex inside its circle', edge);
    } else if (b === GHOST && mesh.turn(c, a, mesh.apex(twin)) > 0) {
      fail('lies at a dent in the hull', edge);
    }
  }
  if (mesh.edgeCount === 0) return;

  // Euler's formula, for a sphere with the ghost as one more vertex.
  if (mesh.edgeCount !== 6 * used.reduce((sum, one) => sum + one, 0) - 6) {
    throw new GeometryError('invalid-mesh', 'validate: the triangles do not form one sheet.');
  }
  let near = 0;
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    const index = mesh.idOf[vertex];
    if (used[mesh.vertexOf[index]]) continue;
    near = walk(mesh, near, mesh.xy[2 * vertex], mesh.xy[2 * vertex + 1]);
    if (mesh.weights && !conflicts(mesh, near, vertex)) continue;
    throw new GeometryError('invalid-mesh', `validate: vertex ${index} is in no triangle.`, {
      index,
    });
  }
}

function fail(fault: string, edge: number): never {
  const index = triangleOf(edge);
  throw new GeometryError('invalid-mesh', `validate: triangle ${index} ${fault}.`, { index });
}
