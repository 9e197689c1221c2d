import { nextEdge, previousEdge, type Position } from '@x/core';
import { orient2d } from '@x/predicates';

/** The vertex at infinity. Every hull edge forms a ghost triangle with it. */
export const GHOST = -1;

/** No edge, or no vertex. */
export const NONE = -2;

/** An array without entries, which all can share. */
export const EMPTY: Int32Array = /* @__PURE__ */ new Int32Array(0);

/**
 * The mesh behind every operation: building, constraints and weights. Ghost triangles close it
 * into a sphere, so every half-edge has a twin and the hull needs no cases of its own.
 *
 * Vertices are numbered in the order of insertion, which keeps neighbours close in memory; `idOf`
 * and `vertexOf` translate to and from the caller's ids. Half-edge `e` belongs to triangle `⌊e / 3⌋`.
 */
export class HalfEdges {
  vertexCount: number;
  xy: Float64Array;
  weights: Float64Array | null = null;
  idOf: Int32Array;
  /** The vertex of each id. Repeats share the vertex of their first occurrence. */
  vertexOf: Int32Array;
  /** The height of each id. */
  z: Float64Array | null = null;
  /** The caller's own index of each id, or -1. */
  indices: Float64Array | null = null;
  /** The vertices that were taken out. They keep their numbers and positions. */
  removed = new Set<number>();

  edgeCount = 0;
  /** After `packGhosts`, the half-edges below this belong to real triangles, the rest to ghosts. */
  realEdgeCount = 0;
  /** The vertex at which each half-edge starts. */
  origins: Int32Array;
  twins: Int32Array;
  /** For each half-edge, its entry in `ConstraintLists`, or 0. Empty until there is a constraint. */
  marks = EMPTY;
  /** A half-edge that leaves each vertex, or NONE. Empty until `indexVertices`. */
  leaving = EMPTY;
  /** Triangles, by their first half-edge, that were deleted and can be used again. */
  vacant: number[] = [];
  /** During a small edit, a half-edge of each triangle that may have become a ghost or ceased to be one. */
  touched: number[] | null = null;
  /** Whether free edges need not be Delaunay, as after smoothing. */
  relaxed = false;
  /** Whether `connect` would make just these triangles again. */
  pristine = false;

  /** In a mesh without triangles, the vertices that are not hidden or repeats, in order along their line. */
  line: number[] = [];

  /** Takes the points in the order given, with no triangles yet. `origins` has six entries for each. */
  constructor(coords: Float64Array, order: Int32Array, origins: Int32Array) {
    const count = (this.vertexCount = order.length);
    // One buffer serves both, since allocation is much of what a small mesh costs.
    const buffer = new ArrayBuffer(20 * count);
    this.xy = gatherPoints(coords, order, new Float64Array(buffer, 0, 2 * count));
    this.vertexOf = invert(order, new Int32Array(buffer, 16 * count));
    this.idOf = order;
    this.origins = origins;
    this.twins = new Int32Array(6 * count);
  }

  position(vertex: number): Position {
    return [this.xy[2 * vertex], this.xy[2 * vertex + 1]];
  }

  /** Positive if the real vertices a, b, c turn counter-clockwise. */
  turn(a: number, b: number, c: number): number {
    const { xy } = this;
    return orient2d(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]);
  }

  /** Orders vertices by x, then y. Along any one line, that is their order on it. */
  compare(a: number, b: number): number {
    return this.xy[2 * a] - this.xy[2 * b] || this.xy[2 * a + 1] - this.xy[2 * b + 1];
  }

  target(edge: number): number {
    return this.origins[nextEdge(edge)];
  }

  /** The corner of a half-edge's triangle that is not on it. */
  apex(edge: number): number {
    return this.origins[previousEdge(edge)];
  }

  /** The next half-edge counter-clockwise round the same origin. */
  rotate(edge: number): number {
    return this.twins[previousEdge(edge)];
  }

  /** The half-edges that leave a vertex, counter-clockwise, from `leaving`. */
  spokes(vertex: number): number[] {
    const spokes = [this.leaving[vertex]];
    for (let edge = this.rotate(spokes[0]); edge !== spokes[0]; edge = this.rotate(edge)) {
      spokes.push(edge);
    }
    return spokes;
  }

  /** Whether a vertex stands for itself: it is no repeat, and was not removed. It may be hidden. */
  isLive(vertex: number): boolean {
    return this.vertexOf[this.idOf[vertex]] === vertex && !this.removed.has(vertex);
  }

  isGhost(edge: number): boolean {
    return this.origins[edge] === GHOST || this.target(edge) === GHOST || this.apex(edge) === GHOST;
  }

  markOf(edge: number): number {
    return this.marks.length > 0 ? this.marks[edge] : 0;
  }

  /** Makes two half-edges twins. `mark` is their constraint entry, as seen from `edge`. */
  link(edge: number, twin: number, mark = 0): void {
    this.twins[edge] = twin;
    this.twins[twin] = edge;
    if (this.marks.length === 0) return;
    this.marks[edge] = mark;
    this.marks[twin] = -mark;
  }

  /** Makes the triangle a, b, c in a vacant or new slot, and returns its half-edge a→b. */
  addTriangle(a: number, b: number, c: number): number {
    const edge = this.vacant.pop() ?? (this.edgeCount += 3) - 3;
    this.touched?.push(edge);
    this.setOrigin(edge, a);
    this.setOrigin(edge + 1, b);
    this.setOrigin(edge + 2, c);
    return edge;
  }

  setOrigin(edge: number, vertex: number): void {
    this.origins[edge] = vertex;
    if (vertex !== GHOST && this.leaving.length > 0) this.leaving[vertex] = edge;
  }

  /** Adds a vertex that is in no triangle yet. Its id follows all earlier ones. */
  addVertex(x: number, y: number): number {
    const vertex = this.vertexCount++;
    if (vertex === this.idOf.length) this.reserve(vertex + (vertex >> 1) + 8);
    this.xy[2 * vertex] = x;
    this.xy[2 * vertex + 1] = y;
    this.idOf[vertex] = this.vertexOf[vertex] = vertex;
    if (this.indices) this.indices[vertex] = -1;
    return vertex;
  }

  /** Notes that `repeat` lies on `vertex`, which takes the lower of their ids. */
  mergeRepeat(repeat: number, vertex: number): void {
    this.vertexOf[this.idOf[repeat]] = vertex;
    this.idOf[vertex] = Math.min(this.idOf[vertex], this.idOf[repeat]);
  }

  /** Fills `leaving`, which every later change then keeps true. */
  indexVertices(): void {
    if (this.leaving.length > 0) return;
    const leaving = (this.leaving = new Int32Array(this.idOf.length).fill(NONE));
    const { origins, edgeCount } = this;
    for (let edge = 0; edge < edgeCount; edge++) {
      if (origins[edge] !== GHOST) leaving[origins[edge]] = edge;
    }
  }

  /** Makes room for `marks`. */
  allowMarks(): void {
    if (this.marks.length === 0) this.marks = new Int32Array(this.origins.length);
  }

  /** Makes room for a number of vertices in all, and their triangles. */
  reserve(vertices: number): void {
    if (vertices <= this.idOf.length) return;
    for (const name of ['z', 'weights', 'indices'] as const) {
      this[name] &&= enlarged(this[name], new Float64Array(vertices));
    }
    this.xy = enlarged(this.xy, new Float64Array(2 * vertices));
    this.idOf = enlarged(this.idOf, new Int32Array(vertices));
    this.vertexOf = enlarged(this.vertexOf, new Int32Array(vertices));
    this.origins = enlarged(this.origins, new Int32Array(6 * vertices));
    this.twins = enlarged(this.twins, new Int32Array(6 * vertices));
    if (this.marks.length > 0) this.marks = enlarged(this.marks, new Int32Array(6 * vertices));
    if (this.leaving.length > 0)
      this.leaving = enlarged(this.leaving, new Int32Array(vertices).fill(NONE));
  }
}

/** A mesh without triangles whose vertices are numbered as their ids. */
export function meshInOrder(coords: Float64Array): HalfEdges {
  const order = new Int32Array(coords.length / 2).map((_, id) => id);
  return new HalfEdges(coords, order, new Int32Array(3 * coords.length));
}

function enlarged<T extends Int32Array | Float64Array>(values: ArrayLike<number>, larger: T): T {
  larger.set(values);
  return larger;
}

/** The points with the given indices, flat. */
export function gatherPoints(
  coords: Float64Array,
  indices: Int32Array,
  gathered: Float64Array = new Float64Array(2 * indices.length),
): Float64Array {
  for (let i = 0; i < indices.length; i++) {
    gathered[2 * i] = coords[2 * indices[i]];
    gathered[2 * i + 1] = coords[2 * indices[i] + 1];
  }
  return gathered;
}

function invert(order: Int32Array, places: Int32Array): Int32Array {
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}
