import { readValues } from '@x/core/internal';
import { MAX_WEIGHT, MIN_WEIGHT } from '@x/predicates';
import type { HalfEdges } from '../mesh/half-edges.js';

/** Checks that there is one weight in the exact range for each point, and returns a copy. */
export function readWeights(given: ArrayLike<number>, count: number, caller: string): Float64Array {
  const wanted = `0, or a size from ${MIN_WEIGHT} to ${MAX_WEIGHT}`;
  return readValues(given, count, 'weight', caller, isWeight, wanted);
}

function isWeight(value: number): boolean {
  const size = Number.isFinite(value) ? Math.abs(value) : NaN;
  return size === 0 || (size >= MIN_WEIGHT && size <= MAX_WEIGHT);
}

/** The weight of each id, if there are weights. */
export function exportWeights({
  weights,
  vertexOf,
  vertexCount,
}: HalfEdges): Float64Array | undefined {
  return weights?.subarray(0, vertexCount).map((_, id) => weights[vertexOf[id]]);
}
