import { GeometryError } from '@x/core';
import type { ReadOptions } from '../data/layer.js';

/** The error for a fault in a file. `fault` follows the file's name and a colon. */
export function fileError(
  { name = 'input' }: ReadOptions,
  fault: string,
  index?: number,
): GeometryError {
  return new GeometryError('invalid-file', `${name}: ${fault}`, { index });
}
