import { nextEdge, previousEdge, triangleOf } from '@x/core';
import { conflicts } from './conflicts.js';
import type { HalfEdges } from './half-edges.js';
import { joinToRim } from './insert-vertex.js';
import { walkTo } from './walk-sorted.js';

/**
 * `insertSorted` for a mesh with weights. A point that its own triangle does not give way to is
 * hidden, and so is any vertex that ends up inside a cavity. Such a cavity is no longer a tree, so the
 * search marks the triangles that it has taken.
 */
export function insertWeighted(mesh: HalfEdges, start: number, end: number, hint: number): number {
  const { xy, origins, twins, vacant } = mesh;
  const weights = mesh.weights!;
  const takenBy = new Int32Array(2 * end);
  const pending: number[] = [];
  let triangle = hint;

  for (let p = start; p < end; p++) {
    const found = walkTo(xy, origins, twins, triangle, p);
    const first = 3 * triangleOf(found < 0 ? ~found : found);
    if (found < 0 && weights[p] === weights[origins[~found]]) mesh.mergeRepeat(p, origins[~found]);
    if (!conflicts(mesh, first, p)) {
      triangle = first;
      continue;
    }

    const rim: number[] = [];
    takenBy[triangleOf(first)] = p;
    vacant.push(first);
    pending.push(twins[first + 2], twins[first + 1], twins[first]);
    for (let outer = pending.pop(); outer !== undefined; outer = pending.pop()) {
      if (takenBy[triangleOf(outer)] === p) continue;
      if (conflicts(mesh, outer, p)) {
        takenBy[triangleOf(outer)] = p;
        vacant.push(3 * triangleOf(outer));
        pending.push(twins[previousEdge(outer)], twins[nextEdge(outer)]);
      } else {
        rim.push(outer);
      }
    }
    triangle = joinToRim(mesh, p, rim);
  }
  return triangle;
}
