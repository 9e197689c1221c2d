import { checkpoint, countLeading, positionOf, type Position, type RunOptions } from '@x/core';
import { insertionOrder, turn } from '@x/predicates';
import { NONE, type HalfEdges } from './half-edges.js';
import { heightAlong, heightIn } from './heights.js';
import { lastGhostSeeing, nearestHullEdge } from './hull.js';
import { insertVertex } from './insert-vertex.js';
import { insertOneWeighted } from './insert-weighted.js';
import { reconnect } from './reconnect.js';
import type { State } from './state.js';
import { cornerAt, walk } from './walk.js';

/** Points to add, with what each carries. */
export interface NewPoints {
  coords: Float64Array;
  /** NaN where the height is to be that of the surface. */
  z?: Float64Array;
  weights?: Float64Array;
  indices?: Float64Array;
}

const BATCH = 1 << 12;

/** Gives points the next ids, in their order, and joins them to the mesh. Returns the first id. */
export function addPoints(state: State, points: NewPoints, options: RunOptions = {}): number {
  const { mesh } = state;
  const first = mesh.vertexCount;
  const vertices = allot(state, points);
  if (mesh.edgeCount === 0) {
    const fits = !mesh.weights && vertices.length === 1 && joinLine(mesh, first);
    if (!fits) reconnect(state);
    return first;
  }
  let near = NONE;
  vertices.forEach((vertex, i) => {
    if (i % BATCH === 0) checkpoint(options, 'inserting points', i / vertices.length);
    const [x, y] = mesh.position(vertex);
    const edge = near >= 0 ? walk(mesh, near, x, y) : state.locate(x, y);
    near = mesh.leaving[join(mesh, vertex, edge)];
  });
  return first;
}

/**
 * Adds points, and then hands their vertices to `finish` within the same edit. A batch that is small
 * beside the mesh is not worth a copy to fall back on, so it cannot be cancelled once it has begun.
 */
export function addMany<Result>(
  state: State,
  points: NewPoints,
  options: RunOptions,
  finish: (vertices: number[]) => Result,
): Result {
  checkpoint(options, 'sorting', 0);
  const add = (watchers: RunOptions): Result => {
    const first = addPoints(state, points, watchers);
    const result = finish(Array.from(state.mesh.vertexOf.subarray(first, state.mesh.vertexCount)));
    checkpoint(watchers, 'done', 1);
    return result;
  };
  const isLarge = points.coords.length / 2 > Math.max(BATCH, state.mesh.vertexCount / 32);
  if (isLarge) return state.overhaul(() => add(options));
  const result = state.edit(() => add({}));
  options.onProgress?.({ stage: 'done', done: 1 });
  return result;
}

/** The vertex that a point would repeat, or NONE. */
export function vertexAt(state: State, [x, y]: Position, weight = 0): number {
  const { mesh } = state;
  const vertex =
    mesh.edgeCount > 0
      ? cornerAt(mesh, state.locate(x, y), x, y)
      : (mesh.line[placeOnLine(mesh, [x, y])] ?? NONE);
  const isThere = vertex !== NONE && mesh.xy[2 * vertex] === x && mesh.xy[2 * vertex + 1] === y;
  return isThere && (mesh.weights?.[vertex] ?? 0) === weight ? vertex : NONE;
}

/** Joins a vertex to the mesh at the triangle that a walk found. Returns it, or the vertex that it repeats. */
function join(mesh: HalfEdges, vertex: number, found: number): number {
  const edge = mesh.isGhost(found) ? lastGhostSeeing(mesh, found, vertex) : found;
  const corner = cornerAt(mesh, edge, mesh.xy[2 * vertex], mesh.xy[2 * vertex + 1]);
  if (corner !== NONE && mesh.weights?.[corner] === mesh.weights?.[vertex]) {
    mesh.mergeRepeat(vertex, corner);
    return corner;
  }
  if (mesh.weights) insertOneWeighted(mesh, vertex, edge);
  else insertVertex(mesh, vertex, edge);
  return vertex;
}

/** Adds the vertices, numbered in a good order for insertion, without joining them. */
function allot(state: State, { coords, z, weights, indices }: NewPoints): number[] {
  const { mesh } = state;
  const first = mesh.vertexCount;
  const order = coords.length === 2 ? [0] : Array.from(insertionOrder(coords));
  const heights = z?.slice();
  for (const i of order) {
    if (heights && Number.isNaN(heights[i])) heights[i] = heightNear(state, positionOf(coords, i));
  }
  const vertices = order.map((i) => mesh.addVertex(coords[2 * i], coords[2 * i + 1]));
  order.forEach((i, place) => {
    mesh.idOf[first + place] = first + i;
    mesh.vertexOf[first + i] = first + place;
  });
  const capacity = mesh.idOf.length;
  if (heights) (mesh.z ??= new Float64Array(capacity)).set(heights, first);
  if (indices) (mesh.indices ??= new Float64Array(capacity).fill(-1)).set(indices, first);
  if (weights) {
    const ordered = order.map((i) => weights[i]);
    (mesh.weights ??= new Float64Array(capacity)).set(ordered, first);
  }
  return vertices;
}

/** The height of the surface at a point or, beyond it, at its nearest place. */
function heightNear(state: State, point: Position): number {
  const { mesh } = state;
  if (mesh.edgeCount === 0) {
    const place = placeOnLine(mesh, point);
    const [from, to] = [mesh.line[place - 1], mesh.line[place]];
    return mesh.line.length === 0 ? 0 : heightAlong(mesh, from ?? to, to ?? from, point);
  }
  const edge = state.locate(point[0], point[1]);
  if (!mesh.isGhost(edge)) return heightIn(mesh, edge, point[0], point[1]);
  const hull = nearestHullEdge(mesh, edge, point);
  return heightAlong(mesh, mesh.origins[hull], mesh.target(hull), point);
}

/** How many vertices of `line` come before a point. */
export function placeOnLine({ line, xy }: HalfEdges, [x, y]: Position): number {
  return countLeading(line, (vertex) => (xy[2 * vertex] - x || xy[2 * vertex + 1] - y) < 0);
}

/** Puts a vertex into `line`, if it is on that line and no repeat. */
function joinLine(mesh: HalfEdges, vertex: number): boolean {
  const { line } = mesh;
  const point = mesh.position(vertex);
  const place = placeOnLine(mesh, point);
  if (line.length < 2 || mesh.compare(vertex, line[place] ?? line[0]) === 0) return false;
  if (turn(mesh.position(line[0]), mesh.position(line[1]), point) !== 0) return false;
  line.splice(place, 0, vertex);
  return true;
}
