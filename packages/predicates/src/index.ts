export { MAX_COORDINATE, MIN_COORDINATE } from '@x/core';
export { comparePower, MAX_WEIGHT, MIN_WEIGHT, powerCenter, powerTest } from './power.js';
export { assemblePolygon, isCounterClockwise, polygonCovers, windingNumber } from './rings.js';
export { lineCrossing, onSegment, segmentsCross, turn } from './segments.js';
export { incircle, insphere, orient2d, orient3d } from './signs.js';
export { hilbertOrder, insertionOrder } from './spatial-order.js';
