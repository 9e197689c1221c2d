// What Allot's own splitters build on. It is not public interface, and may change in any release.
export {
  bendEdge,
  connect,
  dropStraightVertex,
  mergeFaces,
  paintSides,
  splitEdge,
} from './edits.js';
export { EdgeIndex } from './edge-index.js';
export { findRoot } from './find-root.js';
export { assemble } from './assemble.js';
export { stitched } from './ground/antimeridian.js';
export { attempt, onChart } from './attempt.js';
export { finish } from './finish.js';
export type { Draft } from './finish.js';
export { seekBays, straighten } from './straighten.js';
export { Face } from './subdivision.js';
export type { Claim, Edge } from './subdivision.js';
export { brackets, Circuit, Sweep } from './sweep.js';
export type { Spot } from './sweep.js';
export { prepareTask } from './task.js';
export type { Task } from './task.js';
export { faceOf, inCorner, weld } from './weld.js';
export { Ledger } from './ledger.js';
export { repair } from './repair.js';
export { rehomeSmallIslands, SMALL_ISLAND } from './small-islands.js';
export type { Shore } from './small-islands.js';
export { inspect } from './inspect.js';
