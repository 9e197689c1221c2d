import { inCircle } from './conflicts.js';
import type { HalfEdges } from './half-edges.js';
import { apexesOf } from './long-cavity.js';

/** A side with more corners than this is not searched for each apex. */
const LONG = 200;

/**
 * Replaces the triangles that a segment crosses with constrained Delaunay triangles on both its
 * sides, and returns its half-edge from a to b. `right` has the half-edges of the old triangles that
 * lead from a to b, and `left` those that lead back.
 *
 *         +--<--+--<--+
 *        /    left     \
 *       a ------------- b
 *        \    right    /
 *         +-->---+-->-+
 */
export function fillCavity(
  mesh: HalfEdges,
  crossed: number[],
  right: number[],
  left: number[],
): number {
  const rim = right.concat(left);
  const corners = rim.map((edge) => mesh.origins[edge]);
  const marks = rim.map((edge) => mesh.marks[edge]);
  const outside = rim.map((edge) => mesh.twins[edge]);
  corners.push(corners[0]);

  // An edge can hang into the cavity, with both its halves on the rim. `outside` then names the
  // other half by its place on the rim, as `~place`.
  rim.forEach((edge, place) => (mesh.twins[edge] = ~place));
  outside.forEach((twin, place) => {
    if (mesh.twins[twin] < 0) outside[place] = mesh.twins[twin];
  });

  for (const edge of crossed) mesh.vacant.push(edge - (edge % 3));
  const ba = fillSide(mesh, corners, 0, right.length, rim);
  const ab = fillSide(mesh, corners, right.length, rim.length, rim);
  mesh.link(ab, ba);
  outside.forEach((twin, place) =>
    mesh.link(rim[place], twin < 0 ? rim[~twin] : twin, marks[place]),
  );
  return ab;
}

/**
 * Triangulates the polygon of `corners` from `start` to `end`, writes its new rim half-edges into
 * `rim`, and returns the half-edge that closes it. Each base takes the corner whose circle is empty.
 */
function fillSide(
  mesh: HalfEdges,
  corners: number[],
  start: number,
  end: number,
  rim: number[],
): number {
  const apexOf = end - start > LONG ? apexesOf(mesh, corners, start, end) : undefined;
  let closing = -1;
  const pending = [start, end, -1];
  while (pending.length > 0) {
    const parent = pending.pop()!;
    const high = pending.pop()!;
    const low = pending.pop()!;
    if (high - low === 1) {
      rim[low] = parent;
      continue;
    }
    let best = apexOf ? apexOf(high, low) : low + 1;
    for (let i = low + 2; i < high && !apexOf; i++) {
      if (inCircle(mesh, corners[high], corners[low], corners[best], corners[i])) best = i;
    }
    const base = mesh.addTriangle(corners[high], corners[low], corners[best]);
    if (parent < 0) closing = base;
    else mesh.link(base, parent);
    pending.push(low, best, base + 1, best, high, base + 2);
  }
  return closing;
}
