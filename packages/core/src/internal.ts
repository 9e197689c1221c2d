// What Allot's own packages share. It is not public interface, and may change in any release.
export { seamCrossing, toDegrees, unwrapPolygon, wrapPolygon } from './antimeridian.js';
export { periodic } from './periodic.js';
export { gaussRule, meanOver, surfaceMeasure } from './quadrature.js';
export { readFlatRegion } from './read-region.js';
export { ELLIPSOID, lengthOn, peakOf, surfaceOf } from './surface.js';
export type { Geographic, Surface } from './surface.js';
