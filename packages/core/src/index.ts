export { MAX_COORDINATE, MIN_COORDINATE } from './coordinates.js';
export { GeometryError, type ErrorCode, type Place } from './errors.js';
export { nextEdge, previousEdge, triangleOf } from './half-edges.js';
export { seededRandom } from './random.js';
export { positionOf } from './read-points.js';
export { readRegion } from './read-region.js';
export {
  area,
  boundsOf,
  boxRing,
  centroid,
  inBounds,
  perimeter,
  signedArea,
} from './ring-measures.js';
export type { Progress, RunOptions, Warning } from './run-options.js';
export type { SavedMesh, SavedZone, ZoneKind, ZoneRule } from './saved-mesh.js';
export { distance, distanceToSegment, pointBetween } from './segment-measures.js';
export type { Bounds, Mesh, Points, Polygon, Position, Region, Ring } from './types.js';
