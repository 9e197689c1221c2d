// What Allot's higher layers build on. It is not public interface, and may change in any release.
import type { HalfEdges } from './mesh/half-edges.js';
import type { State } from './mesh/state.js';
import type { Triangulation } from './triangulation.js';

export { ConstraintLists, markFor } from './constraints/constraint-lists.js';
export { exportCoords } from './exchange/export-mesh.js';
export { flip, isIllegal, legalize, legalizeAll } from './mesh/flip.js';
export { GHOST, NONE } from './mesh/half-edges.js';
export type { HalfEdges } from './mesh/half-edges.js';
export { heightAlong, heightIn, heightOf } from './mesh/heights.js';
export { CIRCLE_ERROR } from './building/insert-sorted.js';
export { flipRound, splitEdge, splitTriangle } from './editing/insert-vertex.js';
export { overhaul } from './mesh/overhaul.js';
export { packGhosts } from './mesh/pack-ghosts.js';
export { open } from './triangulation.js';
export type { State } from './mesh/state.js';
export { cornerAt, edgeUnder, findEdge, sideOf, walk } from './mesh/walk.js';

/** The insides of a triangulation. The caller may keep them. */
export function stateOf(triangulation: Triangulation): State {
  meshOf(triangulation).pristine = false;
  return triangulation['state'];
}

/** The mesh of a triangulation. Unless `pristine` is false, `toMesh` may give its triangles away. */
export function meshOf(triangulation: Triangulation): HalfEdges {
  return triangulation['state'].mesh;
}
