// What Allot's compact splitter builds on. It is not public interface, and may change in any release.
export { polygonOf } from './cells.js';
export { Clip } from './clip.js';
export { Diagram } from './diagram.js';
export { nearestSite } from './nearest.js';
export { tile } from './tile.js';
export { BOUNDARY, loopsOf } from './tiling.js';
export type { Tiling } from './tiling.js';
