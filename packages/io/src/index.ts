export { GeometryError } from '@x/core';
export { decodeText } from './decode-text.js';
export { drawCells } from './draw-cells.js';
export type { CellsStyle, DrawnCell } from './draw-cells.js';
export { drawParts } from './draw-parts.js';
export type { DrawnPart, PartsStyle } from './draw-parts.js';
export type { Drawing, Mark } from './drawing.js';
export { areaGeometry, DEGREES, pointsOf, polygonsOf } from './layer.js';
export type { Feature, Geometry, Layer, ReadOptions } from './layer.js';
