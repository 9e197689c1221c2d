import { DisjointSets, flushTiny, triangleOf, type Mesh } from '@x/core';
import { powerCenter } from '@x/predicates';

/** A centre that may be off by more than this fraction of its triangle's size is computed exactly. */
const WORST_ERROR = 1e-13;

/** The vertices of a diagram. */
export interface Centers {
  /** x and y of each triangle's centre, or of the one that stands for it. */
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
  const worst = computeCenters(mesh, weights, xy, 0, count);
  const errorOf = (t: number): number => computeCenters(mesh, weights, xy, t, t + 1);
  const vertexOf = coincident(mesh.halfedges, xy, worst, errorOf).groups();
  for (let t = 0; t < count; t++)
    if (vertexOf[t] !== t) xy.copyWithin(2 * t, 2 * vertexOf[t], 2 * vertexOf[t] + 2);
  return { xy, vertexOf };
}

/** Writes the centres of the triangles from `start` up to `end`. Returns how far the worst may be off. */
function computeCenters(
  { coords, triangles }: Mesh,
  weights: Float64Array | undefined,
  xy: Float64Array,
  start: number,
  end: number,
): number {
  let worst = 0;
  for (let t = start; t < end; t++) {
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
    const off =
      (sound ? error : 0) + Number.EPSILON * (Math.abs(xy[2 * t]) + Math.abs(xy[2 * t + 1]));
    if (off > worst) worst = off;
  }
  return worst;
}

function exactCenter(
  coords: Float64Array,
  weights: Float64Array | undefined,
  corners: number[],
): number[] {
  const values = corners.flatMap((id) => [coords[2 * id], coords[2 * id + 1], weights?.[id] ?? 0]);
  return powerCenter(...(values as Parameters<typeof powerCenter>)).map(flushTiny);
}

/** Few neighbours are near enough to need their own errors, so those are worked out again, not stored. */
function coincident(
  halfedges: Int32Array,
  xy: Float64Array,
  worst: number,
  errorOf: (triangle: number) => number,
): DisjointSets {
  const same = new DisjointSets(xy.length / 2);
  for (let edge = 0; edge < halfedges.length; edge++) {
    const twin = halfedges[edge];
    if (twin < 0) continue;
    const s = triangleOf(edge),
      t = triangleOf(twin);
    const gap = Math.abs(xy[2 * s] - xy[2 * t]) + Math.abs(xy[2 * s + 1] - xy[2 * t + 1]);
    if (gap <= 2 * worst && s < t && (gap === 0 || gap <= errorOf(s) + errorOf(t)))
      same.unite(s, t);
  }
  return same;
}
