import { nextEdge, previousEdge } from '@x/core';
import { conflicts } from './conflicts.js';
import type { HalfEdges } from './half-edges.js';

/**
 * Joins vertex `p` to a mesh that may have constraints. `start` is a half-edge of the triangle that
 * holds it, and it lies on no vertex and no constrained edge. This is the search of `insertSorted`,
 * stopping at constraints.
 */
export function insertVertex(mesh: HalfEdges, p: number, start: number): void {
  const { twins, vacant } = mesh;
  const rim: number[] = [];
  const pending = [twins[previousEdge(start)], twins[nextEdge(start)], twins[start]];
  vacant.push(start - (start % 3));
  for (let outer = pending.pop(); outer !== undefined; outer = pending.pop()) {
    if (mesh.markOf(outer) === 0 && conflicts(mesh, outer, p)) {
      vacant.push(outer - (outer % 3));
      pending.push(twins[previousEdge(outer)], twins[nextEdge(outer)]);
    } else {
      rim.push(outer);
    }
  }
  joinToRim(mesh, p, rim);
}

/**
 * Fills a cavity with a fan round `p`, and returns the first half-edge of a real triangle in it.
 * `rim` has the half-edges outside the cavity, counter-clockwise.
 */
export function joinToRim(mesh: HalfEdges, p: number, rim: readonly number[]): number {
  let real = -1;
  let first = -1;
  let last = -1;
  for (const outer of rim) {
    const made = mesh.addTriangle(mesh.target(outer), mesh.origins[outer], p);
    mesh.link(outer, made, mesh.markOf(outer));
    if (last < 0) first = made;
    else mesh.link(last + 1, made + 2);
    last = made;
    if (!mesh.isGhost(made)) real = made;
  }
  mesh.link(last + 1, first + 2);
  return real;
}
