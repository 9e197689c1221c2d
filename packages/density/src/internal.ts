// What Allot's splitters build on. It is not public interface, and may change in any release.
export { isDensity, measureOf } from './density.js';
export type { WeightedPoints } from './sources.js';
