import { GeometryError, type Position } from '@x/core';

/** Points as flat arrays, and the segments and triangles among them. A `Mesh` is one. */
export interface Model {
  /** x and y of each point. */
  coords: Float64Array;
  /** The height of each point. */
  z?: Float64Array;
  /** Red, green and blue of each point, from 0 to 255. */
  colors?: Uint8Array;
  /** Two point ids for each segment. */
  segments?: Uint32Array;
  /** Three point ids for each triangle. */
  triangles?: Uint32Array;
  /** The coordinate system, as in a `Layer`. */
  crs?: string;
}

/** A point of a model: `[x, y]`, or `[x, y, z]` where it has heights. */
export function positionIn({ coords, z }: Model, id: number): Position {
  return z ? [coords[2 * id], coords[2 * id + 1], z[id]] : [coords[2 * id], coords[2 * id + 1]];
}

/** x, y and z of each point in one array. Without heights, z is 0. */
export function interleave({ coords, z }: Model): Float64Array {
  const xyz = new Float64Array((3 * coords.length) / 2);
  for (let id = 0; id < coords.length / 2; id++) {
    xyz[3 * id] = coords[2 * id];
    xyz[3 * id + 1] = coords[2 * id + 1];
    xyz[3 * id + 2] = z ? z[id] : 0;
  }
  return xyz;
}

/** Throws unless a model's arrays agree with each other. Writers call it before they make a byte. */
export function checkModel(model: Model, caller: string): void {
  const { coords, z, colors, segments, triangles } = model ?? {};
  if (!(coords instanceof Float64Array) || coords.length % 2 !== 0)
    throw modelError(caller, 'coords must be a Float64Array with x and y for each point');
  const count = coords.length / 2;
  if (z && z.length !== count) throw modelError(caller, `${count} points have ${z.length} heights`);
  if (colors && colors.length !== 3 * count)
    throw modelError(caller, `${count} points need ${3 * count} colour values`);
  checkFinite(coords, 2, caller);
  if (z) checkFinite(z, 1, caller);
  if (segments) checkIds(segments, 2, count, 'segment', caller);
  if (triangles) checkIds(triangles, 3, count, 'triangle', caller);
}

function modelError(caller: string, fault: string, index?: number): GeometryError {
  return new GeometryError('invalid-input', `${caller}: ${fault}.`, { index });
}

/** Throws unless all the values, `width` for each point, are finite. */
export function checkFinite(values: Float64Array, width: number, caller: string): void {
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) continue;
    const index = Math.floor(i / width);
    throw modelError(caller, `point ${index} has the coordinate ${values[i]}`, index);
  }
}

/** Throws unless there are `width` ids for each item, all below `count`. */
export function checkIds(
  ids: ArrayLike<number>,
  width: number,
  count: number,
  noun: string,
  caller: string,
): void {
  if (ids.length % width !== 0) throw modelError(caller, `each ${noun} needs ${width} ids`);
  for (let i = 0; i < ids.length; i++) {
    if (ids[i] >= 0 && ids[i] < count) continue;
    const index = Math.floor(i / width);
    throw modelError(caller, `${noun} ${index} names ${ids[i]}, but there are ${count}`, index);
  }
}
