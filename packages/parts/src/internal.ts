// What Allot's own splitters build on. It is not public interface, and may change in any release.
export {
  bendEdge,
  connect,
  dropStraightVertex,
  mergeFaces,
  paintSides,
  splitEdge,
} from './subdivision/edits.js';
export { EdgeIndex } from './edge-index.js';
export { findRoot } from './find-root.js';
export { assemble } from './assemble.js';
export { stitched } from './ground/antimeridian.js';
export { attempt, onChart } from './attempt.js';
export { finish } from './finish.js';
export type { Draft } from './finish.js';
export { seekBays, straighten } from './seams/straighten.js';
export { Face } from './subdivision/subdivision.js';
export type { Claim, Edge } from './subdivision/subdivision.js';
export { brackets, Circuit, Sweep } from './subdivision/sweep.js';
export type { Spot } from './subdivision/sweep.js';
export { prepareTask } from './request/task.js';
export type { Task } from './request/task.js';
export { inCorner } from './subdivision/in-corner.js';
export { faceOf, weld } from './subdivision/weld.js';
export { Ledger } from './islands/ledger.js';
export { repair } from './mending/repair.js';
export { rehomeSmallIslands, SMALL_ISLAND } from './islands/small-islands.js';
export type { Shore } from './islands/small-islands.js';
export { inspect } from './checks/inspect.js';
