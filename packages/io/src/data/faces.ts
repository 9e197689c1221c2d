import { nextEdge, previousEdge } from '@x/core';
import earcut from 'earcut';
import { GrowingArray } from './growing-array.js';
import type { ReadOptions } from './layer.js';
import type { Model } from './model.js';

/** The faces of a mesh file, which may have any number of corners, and may come before the points. */
export class Faces {
  private readonly sizes = new GrowingArray(Uint32Array);
  private readonly ids = new GrowingArray(Uint32Array);

  get count(): number {
    return this.sizes.length;
  }

  add(corners: readonly number[]): void {
    this.sizes.push(corners.length);
    for (const id of corners) this.ids.push(id);
  }

  /** The faces as triangles, which turn the way that their face does. */
  triangulate(model: Model, { onWarning }: ReadOptions): Uint32Array {
    const [sizes, ids] = [this.sizes.finish(), this.ids.finish()];
    const [index, count] = [
      sizes.findIndex((size) => size < 3),
      sizes.filter((size) => size < 3).length,
    ];
    if (count > 0) {
      const message = `Faces with fewer than three corners were left out: ${count}, from face ${index}.`;
      onWarning?.({ code: 'left-out', count, index, message });
    }
    if (sizes.every((size) => size === 3)) return ids;
    const triangles = new GrowingArray(Uint32Array);
    let start = 0;
    for (const size of sizes) {
      const face = ids.subarray(start, (start += size));
      for (const corner of size === 3 ? [0, 1, 2] : cut(flatten(face, model)))
        triangles.push(face[corner]);
    }
    return triangles.finish();
  }
}

/** A face as seen along the axis that is nearest to its normal, from the side where it turns left. */
function flatten(face: Uint32Array, { coords, z }: Model): number[] {
  const axes = [0, 1, 2].map((axis) => {
    const valueOf = (id: number): number => (axis < 2 ? coords[2 * id + axis] : (z?.[id] ?? 0));
    return Array.from(face, (id) => valueOf(id) - valueOf(face[0]));
  });
  const views = axes.map((us, axis) => {
    const vs = axes[(axis + 1) % 3];
    const area = us.reduce((sum, u, i) => sum + us.at(i - 1)! * vs[i] - u * vs.at(i - 1)!, 0);
    return { us, vs, area };
  });
  const { us, vs, area } = views.sort((a, b) => Math.abs(b.area) - Math.abs(a.area))[0];
  return us.flatMap((u, i) => [u, area < 0 ? -vs[i] : vs[i]]);
}

/** A fan from the first corner, unless that would fold over and ears do not. */
function cut(flat: number[]): number[] {
  const fan = [];
  let folds = false;
  for (let i = 1; i + 1 < flat.length / 2; i++) {
    folds ||= flat[2 * i] * flat[2 * i + 3] < flat[2 * i + 1] * flat[2 * i + 2];
    fan.push(0, i, i + 1);
  }
  if (!folds) return fan;
  const ears = restoreCorners(earcut(flat), flat.length / 2);
  // A face that is far from flat can cross itself in any view.
  return ears.length === fan.length ? ears : fan;
}

/** Corners in a straight line have no ear, but neighbouring faces need them. Each splits the triangle on its edge. */
function restoreCorners(triangles: number[], count: number): number[] {
  const used = new Set(triangles);
  for (let side = 0; side < triangles.length; side++) {
    const [a, b] = [triangles[side], triangles[nextEdge(side)]];
    const corner = (a + 1) % count;
    let next = corner;
    while (!used.has(next)) next = (next + 1) % count;
    if (next !== b || corner === b) continue;
    triangles.push(corner, b, triangles[previousEdge(side)]);
    triangles[nextEdge(side)] = corner;
    used.add(corner);
  }
  return triangles;
}
