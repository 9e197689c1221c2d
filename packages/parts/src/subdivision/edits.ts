import type { Position } from '@x/core';
import { chain, Edge, pair, type Face, type Line } from './subdivision.js';

/** Puts a vertex on an edge and its twin, unless it is one of their ends. Returns the edge that leaves it. */
export function splitEdge(edge: Edge, point: Position): Edge {
  if (point === edge.from) return edge;
  if (point === edge.to) return edge.next;
  const { twin } = edge;
  const second = splitSide(edge, point);
  if (twin) {
    pair(edge, splitSide(twin, point));
    pair(second, twin);
  }
  return second;
}

function splitSide(edge: Edge, point: Position): Edge {
  const second = new Edge(point, edge.face, edge.line);
  chain(second, edge.next);
  chain(edge, second);
  return second;
}

/** Like `splitEdge`, but the vertex is a corner in its own right, which `dropStraightVertex` leaves. */
export function bendEdge(edge: Edge, point: Position): void {
  for (const half of [edge, splitEdge(edge, point)]) {
    half.line = [half.from, half.to];
    if (half.twin) half.twin.line = half.line;
  }
}

/** Removes the vertex at which an edge starts, if it only parts two stretches of one line. */
export function dropStraightVertex(edge: Edge): void {
  const { previous, twin } = edge;
  if (!edge.alive || previous.line !== edge.line || !edge.continues) return;
  edge.face.edges.delete(edge);
  chain(previous, edge.next);
  if (!twin) return;
  twin.face.edges.delete(twin.next);
  chain(twin, twin.next.next);
  pair(previous, twin);
}

/** Removes an inner edge and its twin. The faces of the remaining edges are left as they were. */
export function removeEdge(edge: Edge): void {
  const twin = edge.twin!;
  chain(edge.previous, twin.next);
  chain(twin.previous, edge.next);
  edge.face.edges.delete(edge);
  twin.face.edges.delete(twin);
}

/** Makes the half-edges of a path on both its sides, and returns those on its left, linked in order. */
export function addPath(points: readonly Position[], left: Face, right: Face): Edge[] {
  const path = points.slice(1).map((to, i) => {
    const line: Line = [points[i], to];
    const edge = new Edge(points[i], left, line);
    pair(edge, new Edge(to, right, line));
    return edge;
  });
  for (let i = 1; i < path.length; i++) {
    chain(path[i - 1], path[i]);
    chain(path[i].twin!, path[i - 1].twin!);
  }
  return path;
}

/**
 * Lays a path from the start of one edge, by way of `bends`, to the start of another, through the
 * corners that lie before those edges. Returns its first half-edge.
 */
export function connect(
  start: Edge,
  end: Edge,
  bends: readonly Position[],
  left: Face,
  right: Face,
): Edge {
  const path = addPath([start.from, ...bends, end.from], left, right);
  const [first, last] = [path[0], path[path.length - 1]];
  const [beforeStart, beforeEnd] = [start.previous, end.previous];
  chain(beforeStart, first);
  chain(last, end);
  chain(beforeEnd, last.twin!);
  chain(first.twin!, start);
  return first;
}

/** Gives the loops on both sides of a new path to the faces of that path. */
export function paintSides(edge: Edge): void {
  for (const side of [edge, edge.twin!]) {
    for (const other of side.loop()) if (other.face !== side.face) other.moveTo(side.face);
  }
}

/** Moves all edges of some faces into `whole`, and removes the borders between them. Claims are left alone. */
export function mergeFaces(whole: Face, faces: Iterable<Face>): void {
  const inner: Edge[] = [];
  for (const face of faces) {
    for (const edge of face === whole ? [] : face.edges) {
      edge.moveTo(whole);
      if (edge.twin?.face === whole) inner.push(edge);
    }
  }
  const loosened = inner.flatMap((edge) => [edge.next, edge.twin!.next]);
  inner.forEach(removeEdge);
  loosened.forEach(dropStraightVertex);
}
