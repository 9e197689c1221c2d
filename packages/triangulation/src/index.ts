export { GeometryError } from '@x/core';
export { cursorAround, type TriangleCursor } from './queries/cursor.js';
export { isDelaunay, restoreDelaunay } from './editing/delaunay.js';
export {
  addGraph,
  graphConstraints,
  graphCount,
  graphEdges,
  removeGraph,
} from './constraints/graphs.js';
export type { CrossingHeight } from './mesh/heights.js';
export { insertLine, insertMany, type LineOptions } from './editing/insert-many.js';
export {
  constraintEdges,
  constraintIds,
  forEachConstrainedEdge,
} from './constraints/list-constraints.js';
export { hiddenVertices, hullVertices, vertexWeights } from './queries/list-vertices.js';
export { loadTriangulation } from './exchange/load.js';
export type { ConstraintOptions, Constraints } from './exchange/read-constraints.js';
export type { PointValues } from './exchange/read-new-points.js';
export { rebuild } from './building/rebuild.js';
export { saveTriangulation } from './exchange/save.js';
export { Triangulation, type TriangulationOptions } from './triangulation.js';
export { getIndex, heightAt, setHeight, setIndex } from './editing/vertex-values.js';
