export { default as Fraction } from 'fraction.js';
export { divideExact } from './divide-exact.js';
export type { ExactOptions, ExactPart, ExactPartition, ExactRequirement } from './divide-exact.js';
export type { ExactPoint, Rational } from './rationals.js';
export type { ExactRegion } from './read-exact.js';
