import { inCircle } from './conflicts.js';
import type { HalfEdges } from './half-edges.js';

/**
 * The constrained Delaunay triangles of the polygon of `corners` from `start` to `end`, all of which
 * see its closing edge: for each side from one corner to another, the corner that completes its triangle.
 * Clipping ears in order takes one pass, and flips then make them Delaunay. Searching for each apex
 * would be quadratic where the result is a fan, as beside a row of points.
 */
export function apexesOf(
  mesh: HalfEdges,
  corners: number[],
  start: number,
  end: number,
): (from: number, to: number) => number {
  const apexes = new Map<number, number>();
  const keyOf = (from: number, to: number): number => from * corners.length + to;
  const add = (a: number, b: number, c: number): void => {
    apexes.set(keyOf(a, b), c).set(keyOf(b, c), a).set(keyOf(c, a), b);
  };

  const suspects: number[] = [];
  const chain = [start];
  for (let c = start + 1; c <= end; chain.push(c++)) {
    while (
      chain.length > 1 &&
      mesh.turn(corners[chain.at(-2)!], corners[chain.at(-1)!], corners[c]) > 0
    ) {
      const b = chain.pop()!;
      add(chain.at(-1)!, b, c);
      suspects.push(chain.at(-1)!, c);
    }
  }
  while (suspects.length > 0) {
    const [a, b] = suspects.splice(-2);
    const [c, d] = [apexes.get(keyOf(a, b)), apexes.get(keyOf(b, a))];
    if (
      c === undefined ||
      d === undefined ||
      !inCircle(mesh, corners[a], corners[b], corners[c], corners[d])
    )
      continue;
    apexes.delete(keyOf(a, b));
    apexes.delete(keyOf(b, a));
    add(a, d, c);
    add(d, b, c);
    suspects.push(a, d, d, b, b, c, c, a);
  }
  return (from, to) => apexes.get(keyOf(from, to))!;
}
