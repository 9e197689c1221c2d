import { DisjointSets, flushTiny, triangleOf, type Mesh } from '@x/core';
import { powerCenter } from '@x/predicates';

/** A centre that may be off by more than this fraction of its triangle's size is computed exactly. */
const WORST_ERROR = 1e-13;

/** The vertices of a diagram. */
export interface Centers {
  /** x and y of each triangle's centre. */
  xy: Float64Array;
  /** The triangle that stands for each one. Neighbours whose centres rounding cannot tell apart share one. */
  vertexOf: Int32Array;
}

export function centersOf(mesh: Mesh, weights: Float64Array | undefined): Centers {
  const count = mesh.triangles.length / 3;
  // With room for the vertices that clipping adds. Memory costs nothing until it is touched.
  const xy = new Float64Array(count < 4096 ? 2 * count : 2 * count + (count >> 2)).subarray(
    0,
    2 * count,
  );
  const errors = new Float64Array(count);
  computeCenters(mesh, weights, xy, errors);
  const same = new DisjointSets(count);
  uniteCoincident(mesh.halfedges, xy, errors, same);
  return { xy, vertexOf: same.groups() };
}

function computeCenters(
  { coords, triangles }: Mesh,
  weights: Float64Array | undefined,
  xy: Float64Array,
  errors: Float64Array,
): void {
  for (let t = 0; t < errors.length; t++) {
    const a = triangles[3 * t],
      b = triangles[3 * t + 1],
      c = triangles[3 * t + 2];
    const ax = coords[2 * a],
      ay = coords[2 * a + 1];
    const bx = coords[2 * b] - ax,
      by = coords[2 * b + 1] - ay;
    const cx = coords[2 * c] - ax,
      cy = coords[2 * c + 1] - ay;
    const bWeight = weights ? weights[b] - weights[a] : 0;
    const cWeight = weights ? weights[c] - weights[a] : 0;
    const bSquare = bx * bx + by * by,
      cSquare = cx * cx + cy * cy;
    const half = 0.5 / (bx * cy - by * cx);
    const dx = (cy * (bSquare - bWeight) - by * (cSquare - cWeight)) * half;
    const dy = (bx * (cSquare - cWeight) - cx * (bSquare - bWeight)) * half;

    const bSize = Math.abs(bx) + Math.abs(by),
      cSize = Math.abs(cx) + Math.abs(cy);
    const radius = Math.abs(dx) + Math.abs(dy);
    const magnitude =
      cSize * (bSquare + Math.abs(bWeight)) +
      bSize * (cSquare + Math.abs(cWeight)) +
      radius * (Math.abs(bx * cy) + Math.abs(by * cx));
    const error = 4 * Number.EPSILON * magnitude * Math.abs(half);
    const sound = error <= WORST_ERROR * (radius + bSize + cSize) && error < Infinity;
    xy[2 * t] = flushTiny(ax + dx);
    xy[2 * t + 1] = flushTiny(ay + dy);
    if (!sound) xy.set(exactCenter(coords, weights, [a, b, c]), 2 * t);
    errors[t] =
      (sound ? error : 0) + Number.EPSILON * (Math.abs(xy[2 * t]) + Math.abs(xy[2 * t + 1]));
  }
}

function exactCenter(
  coords: Float64Array,
  weights: Float64Array | undefined,
  corners: number[],
): number[] {
  const values = corners.flatMap((id) => [coords[2 * id], coords[2 * id + 1], weights?.[id] ?? 0]);
  return powerCenter(...(values as Parameters<typeof powerCenter>)).map(flushTiny);
}

function uniteCoincident(
  halfedges: Int32Array,
  xy: Float64Array,
  errors: Float64Array,
  same: DisjointSets,
): void {
  for (let edge = 0; edge < halfedges.length; edge++) {
    if (halfedges[edge] < edge) continue;
    const s = triangleOf(edge),
      t = triangleOf(halfedges[edge]);
    if (
      Math.abs(xy[2 * s] - xy[2 * t]) + Math.abs(xy[2 * s + 1] - xy[2 * t + 1]) <=
      errors[s] + errors[t]
    )
      same.unite(s, t);
  }
}
