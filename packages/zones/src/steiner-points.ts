import {
  flushTiny,
  nextEdge,
  pointBetween,
  previousEdge,
  spacingAt,
  triangleOf,
  type Position,
} from '@x/core';
import { incircle, turn } from '@x/predicates';
import {
  flipRound,
  heightAlong,
  legalize,
  NONE,
  sideOf,
  splitEdge,
  splitTriangle,
  type HalfEdges,
} from '@x/triangulation/internal';

/** What `addWithin` returns when it has added its point. */
export const ADDED = -1;

/**
 * Adds vertices to the fenced, constrained Delaunay part of a mesh, and keeps track of which triangles
 * that is. Ghosts end up anywhere, to be packed afterwards.
 */
export class SteinerPoints {
  /** For each triangle, real or ghost, whether it is in the part. */
  inside: Uint8Array;
  /** The first `madeCount` are the first half-edges of the part's triangles that the last addition made. */
  readonly made: number[] = [];
  madeCount = 0;
  private readonly pending: number[] = [];
  private readonly rim: number[] = [];

  constructor(
    private readonly mesh: HalfEdges,
    mask: Uint8Array,
  ) {
    this.inside = new Uint8Array(mesh.origins.length / 3);
    this.inside.set(mask);
  }

  /**
   * Adds a point that lies in the circle of a triangle. If a constrained edge hides it from there, or has
   * it in its diametral circle, changes nothing and returns that half-edge. Returns NONE if it is a vertex.
   */
  addWithin(triangle: number, x: number, y: number): number {
    const { mesh, made, pending, rim } = this;
    const { xy, origins, twins, marks } = mesh;
    let start = triangle;
    for (let edge = start, clear = 0; clear < 3; edge = nextEdge(edge)) {
      if (xy[2 * origins[edge]] === x && xy[2 * origins[edge] + 1] === y) return NONE;
      if (sideOf(mesh, edge, x, y) >= 0) {
        clear++;
        continue;
      }
      if (marks[edge] !== 0) return edge;
      edge = twins[edge];
      start = edge - (edge % 3);
      clear = 1;
    }

    // The cavity of Bowyer and Watson. `made` gathers its slots, and `rim` the half-edges round it.
    let [slotCount, rimCount, pendingCount] = [0, 0, 0];
    made[slotCount++] = start;
    for (let side = 2; side >= 0; side--) pending[pendingCount++] = twins[start + side];
    while (pendingCount > 0) {
      const outer = pending[--pendingCount];
      const after = nextEdge(outer),
        before = previousEdge(outer);
      const a = 2 * origins[outer],
        b = 2 * origins[after],
        c = 2 * origins[before];
      if (marks[outer] !== 0) {
        if ((xy[a] - x) * (xy[b] - x) + (xy[a + 1] - y) * (xy[b + 1] - y) < 0) return twins[outer];
      } else if (incircle(xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1], x, y) > 0) {
        made[slotCount++] = outer - (outer % 3);
        pending[pendingCount++] = twins[before];
        pending[pendingCount++] = twins[after];
        continue;
      }
      rim[rimCount++] = outer;
    }
    made[slotCount++] = mesh.edgeCount;
    made[slotCount] = mesh.edgeCount + 3;
    mesh.edgeCount += 6;
    this.madeCount = rimCount;
    this.joinToRim(this.addVertex(x, y));
    return ADDED;
  }

  /**
   * Splits a constrained half-edge of the part, and returns whether it could. The point is rounded onto
   * the edge or into the part. Where the far side has no room for that bend, as at the hull, the edge
   * stays, free, and the sliver between it and the bend goes to the far side.
   */
  split(edge: number, fraction: number): boolean {
    const { mesh } = this;
    const [twin, mark] = [mesh.twins[edge], mesh.marks[edge]];
    const [from, to] = [mesh.origins[edge], mesh.target(edge)];
    const [a, b, c] = [from, to, mesh.apex(edge)].map((vertex) => mesh.position(vertex));
    const point = pointOnOrLeft(a, b, fraction);
    if (turn(b, c, point) <= 0 || turn(c, a, point) <= 0) return false;
    const d = mesh.isGhost(twin) ? null : mesh.position(mesh.apex(twin));
    const hasRoom =
      turn(a, b, point) === 0 || (d !== null && turn(a, d, point) > 0 && turn(d, b, point) > 0);
    const vertex = this.addVertex(point[0], point[1]);
    if (mesh.z) mesh.z[vertex] = heightAlong(mesh, from, to, point);

    const { inside } = this;
    const beyond = inside[triangleOf(twin)];
    const facing = hasRoom ? splitEdge(mesh, edge, vertex) : splitTriangle(mesh, edge, vertex);
    facing.forEach(
      (side, i) => (inside[triangleOf(side)] = (hasRoom ? i < 2 : i > 0) ? 1 : beyond),
    );
    if (!hasRoom) {
      const [sliver] = facing;
      mesh.link(sliver, twin);
      for (const side of [sliver + 1, sliver + 2]) mesh.link(side, mesh.twins[side], -mark);
    }
    flipRound(mesh, vertex, facing);
    const spokes = mesh.spokes(vertex);
    const changed = spokes.map((spoke) => spoke - (spoke % 3));
    // A bend can leave an edge at the new vertex that is not Delaunay, which flips that face it never mend.
    if (!mesh.relaxed || beyond) {
      mesh.touched = changed;
      legalize(mesh, spokes);
      mesh.touched = null;
    }
    this.madeCount = 0;
    for (const side of changed)
      if (inside[triangleOf(side)]) this.made[this.madeCount++] = side - (side % 3);
    return true;
  }

  private addVertex(x: number, y: number): number {
    const { mesh } = this;
    const vertex = mesh.addVertex(x, y);
    if (mesh.z) mesh.z[vertex] = NaN;
    if (3 * this.inside.length < mesh.origins.length) {
      const larger = new Uint8Array(mesh.origins.length / 3);
      larger.set(this.inside);
      this.inside = larger;
    }
    return vertex;
  }

  private joinToRim(vertex: number): void {
    const { made, madeCount, rim, inside } = this;
    const { origins, twins, marks, leaving } = this.mesh;
    for (let i = 0, last = made[madeCount - 1]; i < madeCount; last = made[i++]) {
      const [first, outer] = [made[i], rim[i]];
      origins[first] = origins[nextEdge(outer)];
      origins[first + 1] = origins[outer];
      origins[first + 2] = vertex;
      twins[first] = outer;
      twins[outer] = first;
      twins[first + 2] = last + 1;
      twins[last + 1] = first + 2;
      marks[first] = -marks[outer];
      marks[first + 1] = marks[first + 2] = 0;
      leaving[origins[first]] = first;
      inside[triangleOf(first)] = 1;
    }
    leaving[vertex] = made[0] + 2;
  }
}

/** The point a fraction of the way from a to b, moved by as few ulps as keep it from lying to their right. */
function pointOnOrLeft(a: Position, b: Position, fraction: number): Position {
  const [x, y] = pointBetween(a, b, fraction);
  let point: Position = [x, y];
  for (let step = spacingAt(a, b) / 4; turn(a, b, point) < 0; step *= 2) {
    point = [
      flushTiny(x + step * Math.sign(a[1] - b[1])),
      flushTiny(y + step * Math.sign(b[0] - a[0])),
    ];
  }
  return point;
}
