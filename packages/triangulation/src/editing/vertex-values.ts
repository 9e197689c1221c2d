import { GeometryError, type Position } from '@x/core';
import { readNumber } from '@x/core/internal';
import { readIndices } from '../exchange/read-new-points.js';
import { NONE } from '../mesh/half-edges.js';
import { heightIn } from '../mesh/heights.js';
import type { State } from '../mesh/state.js';
import { open, type Triangulation } from '../triangulation.js';

/** The height of the surface at a point; `null` outside the hull. */
export function heightAt(triangulation: Triangulation, point: Position): number | null {
  const state = open(triangulation, 'heightAt');
  heightsOf(state, 'heightAt');
  const edge = state.edgeAt(point, 'heightAt');
  return edge === NONE ? null : heightIn(state.mesh, edge, point[0], point[1]);
}

/** Sets the height of a vertex, in a triangulation that has heights. */
export function setHeight(triangulation: Triangulation, id: number, z: number): void {
  const state = open(triangulation, 'setHeight');
  const first = state.mesh.idOf[state.vertex(id, 'setHeight')];
  readNumber(z, Number.isFinite, 'setHeight: the height', 'a finite number');
  const heights = heightsOf(state, 'setHeight');
  state.edit(() => (heights[first] = heights[id] = z));
}

/** The caller's own index of a point, or -1 if it has none. */
export function getIndex(triangulation: Triangulation, id: number): number {
  const state = open(triangulation, 'getIndex');
  state.vertex(id, 'getIndex');
  return state.mesh.indices?.[id] ?? -1;
}

/** Sets the caller's own index of a point. */
export function setIndex(triangulation: Triangulation, id: number, index: number): void {
  const state = open(triangulation, 'setIndex');
  const { mesh } = state;
  state.vertex(id, 'setIndex');
  readIndices([index], 1, 'setIndex');
  state.edit(() => ((mesh.indices ??= new Float64Array(mesh.idOf.length).fill(-1))[id] = index));
}

function heightsOf({ mesh }: State, caller: string): Float64Array {
  if (mesh.z) return mesh.z;
  const message = `${caller}: the triangulation has no heights. Give \`z\` to Triangulation.from.`;
  throw new GeometryError('invalid-input', message);
}
