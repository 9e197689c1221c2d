export {
  flushTiny,
  isCoordinate,
  isPosition,
  MAX_COORDINATE,
  MIN_COORDINATE,
  positionError,
  ulp,
} from './coordinates.js';
export { checkIndex, formatPosition, formatValue, GeometryError } from './errors.js';
export type { ErrorCode, Place } from './errors.js';
export { nextBorderEdge, nextEdge, previousEdge, triangleOf } from './half-edges.js';
export { scramble, seededRandom } from './random.js';
export { positionOf, readPoints, readValues } from './read-points.js';
export { readRegion } from './read-region.js';
export {
  area,
  boundsOf,
  distance,
  distanceToSegment,
  fractionAlong,
  perimeter,
  signedArea,
} from './ring-measures.js';
export { checkpoint, WarningTally } from './run-options.js';
export type { Progress, RunOptions, Warning } from './run-options.js';
export type { Bounds, Mesh, Points, Polygon, Position, Region, Ring } from './types.js';
