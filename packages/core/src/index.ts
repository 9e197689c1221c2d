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
  boundsOfCoords,
  boxRing,
  centroid,
  inBounds,
  perimeter,
  signedArea,
} from './ring-measures.js';
export {
  distance,
  distanceToSegment,
  fractionAlong,
  pointBetween,
  samePosition,
  spacingAt,
} from './segment-measures.js';
export { areaMeasure, fluxAlong, massOf } from './measure.js';
export type { Measure, SmoothMeasure } from './measure.js';
export { DisjointSets } from './disjoint-sets.js';
export { checkpoint, WarningTally } from './run-options.js';
export type { Progress, RunOptions, Warning } from './run-options.js';
export type { Bounds, Mesh, Points, Polygon, Position, Region, Ring } from './types.js';
export { append, countLeading, leastBy, sumOf } from './collections.js';
export type { SavedMesh, SavedZone, ZoneKind, ZoneRule } from './saved-mesh.js';
export { readChoice, readNumber } from './read-options.js';
