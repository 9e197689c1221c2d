export { GeometryError } from '@x/core';
export type { CellEdge } from './cells.js';
export type { CellShape, Ray } from './shapes.js';
export { Voronoi } from './voronoi.js';
export type { RelaxOptions, VoronoiOptions } from './voronoi.js';
