export { GeometryError } from '@x/core';
export { Density } from './density.js';
export type { GridLayout, GridOptions, RasterOptions } from './density.js';
export type { WeightedPoints } from './sources.js';
