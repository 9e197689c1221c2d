// What Allot's higher layers build on. It is not public interface, and may change in any release.
export { BoxTree } from './polygons/box-tree.js';
export { nearTouches } from './repair/near-touches.js';
