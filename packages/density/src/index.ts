export { GeometryError } from '@x/core';
export { Density } from './density.js';
export type { GridLayout, GridOptions, GroundOptions, RasterOptions } from './density.js';
export type { WeightedPoints } from './sources.js';
export type { Geographic } from '@x/core/internal';
