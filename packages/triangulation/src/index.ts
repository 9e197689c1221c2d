export { GeometryError } from '@x/core';
export type { Constraints } from './read-constraints.js';
export { Triangulation } from './triangulation.js';
export type { TriangulationOptions } from './triangulation.js';
