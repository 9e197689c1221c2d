import { GeometryError, readValues } from '@x/core';
import { MAX_WEIGHT, MIN_WEIGHT } from '@x/predicates';
import type { HalfEdges } from './half-edges.js';

/** Checks that there is one weight in the exact range for each point, and returns a copy. */
export function readWeights(given: ArrayLike<number>, count: number, caller: string): Float64Array {
  const weights = readValues(given, count, 'weight', caller);
  const index = weights.findIndex(
    (weight) => Math.abs(weight) > MAX_WEIGHT || (weight !== 0 && Math.abs(weight) < MIN_WEIGHT),
  );
  if (index < 0) return weights;
  throw new GeometryError(
    'invalid-input',
    `${caller}: the weight of point ${index} is ${weights[index]}. Weights must be 0, or between ${MIN_WEIGHT} and ${MAX_WEIGHT} in size.`,
    { index },
  );
}

/** The weight of each id, if there are weights. */
export function exportWeights({
  weights,
  vertexOf,
  vertexCount,
}: HalfEdges): Float64Array | undefined {
  return weights?.subarray(0, vertexCount).map((_, id) => weights[vertexOf[id]]);
}
