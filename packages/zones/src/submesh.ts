import { nextEdge, triangleOf, type Mesh } from '@x/core';

/**
 * The chosen triangles of a mesh, with its vertex ids and coordinates. Its constraints are the edges
 * of its border, with the inside on their left.
 */
export function submesh(mesh: Mesh, chosen: Uint8Array): Mesh {
  const renumbered = new Int32Array(chosen.length);
  let count = 0;
  for (let triangle = 0; triangle < chosen.length; triangle++) {
    renumbered[triangle] = chosen[triangle] ? count++ : -1;
  }
  const triangles = new Uint32Array(3 * count);
  const halfedges = new Int32Array(3 * count);
  const border: number[] = [];
  for (let edge = 0, kept = 0; edge < mesh.triangles.length; edge++) {
    if (!chosen[triangleOf(edge)]) continue;
    const twin = mesh.halfedges[edge];
    const across = twin < 0 ? -1 : renumbered[triangleOf(twin)];
    if (across < 0) border.push(mesh.triangles[edge], mesh.triangles[nextEdge(edge)]);
    triangles[kept] = mesh.triangles[edge];
    halfedges[kept++] = across < 0 ? -1 : 3 * across + (twin % 3);
  }
  return { coords: mesh.coords, triangles, halfedges, constraints: new Uint32Array(border) };
}
