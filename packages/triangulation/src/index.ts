export { GeometryError } from '@x/core';
export type { TriangleCursor } from './cursor.js';
export type { CrossingHeight } from './heights.js';
export type { Constraints } from './read-constraints.js';
export type { PointValues } from './read-new-points.js';
export { Triangulation } from './triangulation.js';
export type { ConstraintOptions, LineOptions, TriangulationOptions } from './triangulation.js';
