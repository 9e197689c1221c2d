// For Allot's own packages. Anything here may change in any release.
export { add, cross, difference, estimate, multiply, quotient, subtract } from './expansion.js';
export type { Expansion } from './expansion.js';
export { powerTestAt } from './power-test.js';
export { assemblePolygon } from './rings.js';
export { productError, sumError } from './rounding.js';
export { insertionOrder3d } from './spatial-order.js';
