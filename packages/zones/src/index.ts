export { GeometryError } from '@x/core';
export type { FillRule } from './fill.js';
export { Zone } from './zone.js';
export type { ZoneOptions } from './zone.js';
