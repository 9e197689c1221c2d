import { formatValue, GeometryError } from './errors.js';
import type { Position } from './types.js';

/** The smallest magnitude of a coordinate, other than zero, for which every predicate is exact. */
export const MIN_COORDINATE = 1e-40;

/** The largest magnitude of a coordinate for which every predicate is exact. */
export const MAX_COORDINATE = 1e40;

/** Whether a value is a number for which every predicate is exact. */
export function isCoordinate(value: unknown): value is number {
  if (typeof value !== 'number') return false;
  const size = Math.abs(value);
  return size <= MAX_COORDINATE && (size >= MIN_COORDINATE || size === 0);
}

/** Brings a computed coordinate into the exact range: what is too small, -0 included, becomes 0. */
export function flushTiny(value: number): number {
  return Math.abs(value) < MIN_COORDINATE ? 0 : value;
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The gap between neighbouring doubles at a magnitude. */
export function ulp(value: number): number {
  bits.setFloat64(0, Math.max(Math.abs(value), MIN_COORDINATE));
  // Clearing the fraction leaves the power of two below.
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return bits.getFloat64(0) * Number.EPSILON;
}

/** Whether a value is a position whose x and y are in the exact range. */
export function isPosition(value: unknown): value is Position {
  const position = value as Position | null | undefined;
  return isCoordinate(position?.[0]) && isCoordinate(position[1]);
}

/** The error for a value that `isPosition` refused. `subject` names it: `divide: point 3`. */
export function positionError(value: unknown, subject: string, index?: number): GeometryError {
  if (!(Array.isArray(value) || value instanceof Float64Array) || value.length < 2) {
    const message = `${subject} is ${formatValue(value)}. Give it as [x, y].`;
    return new GeometryError('invalid-input', message, { index });
  }
  const axis = isCoordinate(value[0]) ? 1 : 0;
  const advice = Number.isFinite(value[axis])
    ? `Coordinates must be 0, or between ${MIN_COORDINATE} and ${MAX_COORDINATE} in size.`
    : 'Coordinates must be finite numbers.';
  return new GeometryError(
    'invalid-coordinate',
    `${subject} has ${'xy'[axis]} = ${formatValue(value[axis])}. ${advice}`,
    { index },
  );
}
