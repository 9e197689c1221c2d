export { GeometryError } from '@x/core';
export { Delaunay3D } from './delaunay3d.js';
export type { Quadruple, Triple, ValidateOptions } from './delaunay3d.js';
export type { TetrahedralMesh } from './export-mesh.js';
