// What Allot's higher layers build on. It is not public interface, and may change in any release.
import type { HalfEdges } from './half-edges.js';
import type { State } from './state.js';
import type { Triangulation } from './triangulation.js';

export { ConstraintLists, markFor } from './constraint-lists.js';
export { exportCoords } from './export-mesh.js';
export { flip, isIllegal, legalize, legalizeAll } from './flip.js';
export { GHOST, NONE } from './half-edges.js';
export type { HalfEdges } from './half-edges.js';
export { heightAlong, heightIn, heightOf } from './heights.js';
export { CIRCLE_ERROR } from './insert-sorted.js';
export { flipRound, splitEdge, splitTriangle } from './insert-vertex.js';
export { overhaul } from './overhaul.js';
export { packGhosts } from './pack-ghosts.js';
export type { State } from './state.js';
export { cornerAt, edgeUnder, findEdge, sideOf, walk } from './walk.js';

/** The insides of a triangulation. The caller may keep them. */
export function stateOf(triangulation: Triangulation): State {
  meshOf(triangulation).pristine = false;
  return triangulation['state'];
}

/** The mesh of a triangulation. Unless `pristine` is false, `toMesh` may give its triangles away. */
export function meshOf(triangulation: Triangulation): HalfEdges {
  return triangulation['state'].mesh;
}
