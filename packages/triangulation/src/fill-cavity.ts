import { triangleOf } from '@x/core';
import { legalize } from './flip.js';
import type { HalfEdges } from './half-edges.js';

/**
 * Replaces the triangles that a segment crosses with constrained Delaunay triangles on both its
 * sides, and gives it a mark. `right` has the half-edges of the old triangles that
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
  mark: number,
): void {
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
  const diagonals: number[] = [];
  const ba = clipEars(mesh, corners, 0, right.length, rim, diagonals);
  const ab = clipEars(mesh, corners, right.length, rim.length, rim, diagonals);
  mesh.link(ab, ba, mark);
  outside.forEach((twin, place) =>
    mesh.link(rim[place], twin < 0 ? rim[~twin] : twin, marks[place]),
  );
  legalize(mesh, diagonals, mesh.relaxed ? new Set(crossed.map(triangleOf)) : undefined);
}

/**
 * Triangulates the polygon of `corners` from `start` to `end`, and returns the half-edge that closes
 * it. All the corners see that edge, so each convex one is an ear, and one pass will do. It writes the
 * new half-edges into `rim` and `diagonals`.
 */
function clipEars(
  mesh: HalfEdges,
  corners: number[],
  start: number,
  end: number,
  rim: number[],
  diagonals: number[],
): number {
  // A side of what is left is `~place` on the rim, or the half-edge of the ear that was cut off there.
  const sides: number[] = [];
  const startOf = (side: number): number => (side < 0 ? corners[~side] : mesh.target(side));
  const attach = (edge: number, side: number): void => {
    if (side < 0) rim[~side] = edge;
    else mesh.link(edge, side);
    if (side >= 0) diagonals.push(edge);
  };
  for (let place = start; place < end; place++) {
    const next = corners[place + 1];
    let side = ~place;
    while (sides.length > 0 && mesh.turn(startOf(sides.at(-1)!), startOf(side), next) > 0) {
      const before = sides.pop()!;
      const ear = mesh.addTriangle(startOf(before), startOf(side), next);
      attach(ear, before);
      attach(ear + 1, side);
      side = ear + 2;
    }
    sides.push(side);
  }
  return sides[0];
}
