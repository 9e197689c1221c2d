import { triangleOf } from '@x/core';
import type { HalfEdges } from './half-edges.js';

/** The triangles round a vertex, counter-clockwise: from the gap if it has one, or else from the lowest. */
export function fanOf(mesh: HalfEdges, vertex: number): { triangles: number[]; hasGap: boolean } {
  mesh.indexVertices();
  if (mesh.edgeCount === 0 || mesh.leaving[vertex] < 0) return { triangles: [], hasGap: true };
  const all = mesh.spokes(vertex).map(triangleOf);
  const isReal = (triangle: number): boolean => 3 * triangle < mesh.realEdgeCount;
  const afterGap = all.findIndex((triangle, i) => isReal(triangle) && !isReal(all.at(i - 1)!));
  const start = afterGap >= 0 ? afterGap : all.indexOf(all.reduce((a, b) => Math.min(a, b)));
  const triangles = all.slice(start).concat(all.slice(0, start)).filter(isReal);
  return { triangles, hasGap: afterGap >= 0 };
}
