import type { SavedMesh } from '@x/core';
import { closeHull } from '../mesh/pack-ghosts.js';
import { findEdge } from '../mesh/walk.js';
import { open, type Triangulation } from '../triangulation.js';
import { exportMesh } from './export-mesh.js';
import { exportWeights } from './weights.js';

/** Everything as plain data, for `loadTriangulation` or a file. `Zone.save` in `@x/zones` adds zones. */
export function saveTriangulation(triangulation: Triangulation): SavedMesh {
  const { mesh, lists, graphs } = open(triangulation, 'saveTriangulation');
  // What the data leaves out is put into the order that loading gives it, so that later edits of this
  // mesh and of a loaded one number their triangles alike.
  if (mesh.edgeCount > 0) closeHull(mesh);
  const { idOf, vertexCount } = mesh;
  const exported = exportMesh(mesh, lists.ends);
  const passes: number[] = [];
  for (let i = 0; i < exported.constraints.length && mesh.edgeCount > 0; i += 2) {
    const [from, to] = [exported.constraints[i], exported.constraints[i + 1]];
    const edge = findEdge(mesh, mesh.vertexOf[from], mesh.vertexOf[to]);
    lists.forEach(mesh.marks[edge], (constraint, forward) =>
      passes.push(i / 2, forward ? constraint : ~constraint),
    );
  }
  return {
    ...exported,
    ...(mesh.z && { z: mesh.z.slice(0, vertexCount) }),
    ...(mesh.weights && { weights: exportWeights(mesh) }),
    ...(mesh.indices && { indices: mesh.indices.slice(0, vertexCount) }),
    resolved: mesh.vertexOf
      .slice(0, vertexCount)
      .map((vertex) => (mesh.removed.has(vertex) ? -1 : idOf[vertex])),
    constraintEnds: lists.ends
      .slice(0, 2 * lists.count)
      .map((vertex) => (vertex < 0 ? -1 : idOf[vertex])),
    passes: new Int32Array(passes),
    graphs: graphs.map((graph) => graph.slice()),
    relaxed: mesh.relaxed,
    zones: [],
  };
}
