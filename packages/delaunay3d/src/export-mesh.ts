import { GHOST, type Tetrahedra } from './tetrahedra.js';
import type { Vertices } from './vertices.js';

/** A mesh of tetrahedra as flat arrays. */
export interface TetrahedralMesh {
  /** x, y and z of each point, by id. Repeats are here too, but no tetrahedron uses them. */
  coords: Float64Array;
  /** Four vertex ids a, b, c, d for each tetrahedron, with det(b − a, c − a, d − a) > 0. */
  tetrahedra: Uint32Array;
  /** At `4 · t + i`, the tetrahedron across the face opposite corner i of t, or -1 on the hull. */
  neighbors: Int32Array;
}

/** x, y and z of each point, by id. */
export function exportCoords(vertices: Vertices): Float64Array {
  const { coords, vertexOf, idCount } = vertices;
  const byId = new Float64Array(3 * idCount);
  for (let id = 0; id < idCount; id++) {
    const vertex = vertexOf[vertices.resolve(id)];
    for (let axis = 0; axis < 3; axis++) byId[3 * id + axis] = coords[3 * vertex + axis];
  }
  return byId;
}

/**
 * The mesh by ids. With `surrender`, its `twins` become the result's `neighbors`, which saves their
 * memory and the time to touch it. They must then be worked out again before the mesh is used.
 */
export function exportMesh(
  vertices: Vertices,
  mesh: Tetrahedra,
  surrender: boolean,
): TetrahedralMesh {
  const { corners, twins, realCount } = mesh;
  const { idOf } = vertices;
  const coords = exportCoords(vertices);
  const tetrahedra = new Uint32Array(4 * realCount);
  const neighbors = surrender ? twins.subarray(0, 4 * realCount) : new Int32Array(4 * realCount);
  for (let face = 0; face < tetrahedra.length; face++) {
    const slot = twins[face] >> 2;
    tetrahedra[face] = idOf[corners[face]];
    neighbors[face] = slot < realCount ? slot : -1;
  }
  if (surrender) mesh.twins = new Int32Array(0);
  return { coords, tetrahedra, neighbors };
}

/** Three ids for each face of the hull, counter-clockwise seen from outside. */
export function exportHull({ idOf }: Vertices, mesh: Tetrahedra): Uint32Array {
  const hull = new Uint32Array(3 * mesh.ghostCount);
  for (let ghost = 0; ghost < mesh.ghostCount; ghost++) {
    const face = mesh.twins[mesh.faceOpposite(mesh.realCount + ghost, GHOST)];
    for (let i = 0; i < 3; i++) hull[3 * ghost + i] = idOf[mesh.corners[face ^ (i + 1)]];
  }
  return hull;
}
