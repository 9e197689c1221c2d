export { GeometryError } from '@x/core';
export { featuresOf, layerOf, modelOf } from './conversions.js';
export { decodeText } from './decode-text.js';
export { drawCells } from './draw-cells.js';
export type { CellsStyle, DrawnCell } from './draw-cells.js';
export { drawLayer } from './draw-layer.js';
export { drawParts } from './draw-parts.js';
export type { DrawnPart, PartsStyle } from './draw-parts.js';
export { drawModel, drawZones } from './draw-zones.js';
export type { ZonesStyle } from './draw-zones.js';
export { combineDrawings } from './drawing.js';
export type { Drawing, Mark } from './drawing.js';
export {
  areaGeometry,
  DEGREES,
  isDegrees,
  linesOf,
  mapPositions,
  pointsOf,
  polygonsOf,
  positionsOf,
} from './layer.js';
export type {
  Feature,
  FeatureStream,
  Geometry,
  Layer,
  ReadOptions,
  WriteOptions,
} from './layer.js';
export type { LayerOptions } from './choose-layer.js';
export { interleave } from './model.js';
export type { Model } from './model.js';
export { arrangePoints } from './point-ids.js';
export type { PointLayout } from './point-ids.js';
export { cellCenters } from './raster.js';
export type { Raster } from './raster.js';
export type { Shading } from './shading.js';
export type { Solid, Tetrahedra } from './solids.js';
export type { Chunks, Source, StreamOptions } from './source.js';
export { zoneSolids } from './zone-views.js';
export type { ShownMesh, ShownZone, ZoneColors } from './zone-views.js';
