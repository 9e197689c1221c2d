import { previousEdge, triangleOf, type Polygon, type Position } from '@x/core';
import type { Diagram } from './diagram.js';
import type { Segments } from './segments.js';

// Nearly all cells of a large diagram lie wholly inside the clip. These are read straight from the
// triangles round their sites, and take no memory of their own.

/** What is known of a cell, if anything. */
const WHOLE = 1;
export const REACHED = 2;
export const CROSSED = 3;

/**
 * Whether rounding has left a cell's edges free of crossings. It has if they all still run
 * counter-clockwise round one point, here the mean of their ends. `xy` has both ends of each edge.
 */
export function isEmbedded(xy: readonly number[]): boolean {
  const { length } = xy;
  let x = 0,
    y = 0;
  for (let i = 0; i < length; i += 2) {
    x += xy[i] - xy[0];
    y += xy[i + 1] - xy[1];
  }
  x *= 2 / length;
  y *= 2 / length;
  for (let i = 0; i + 2 < length; i += 4) {
    const ux = xy[i] - xy[0] - x,
      uy = xy[i + 1] - xy[1] - y;
    const vx = xy[i + 2] - xy[0] - x,
      vy = xy[i + 3] - xy[1] - y;
    if (!(ux * vy - uy * vx > 8 * Number.EPSILON * (ux * ux + uy * uy + vx * vx + vy * vy)))
      return false;
  }
  return length > 0;
}

/**
 * Turns each cell that is REACHED into WHOLE, and so all that can be reached from those without
 * entering one that is CROSSED. Returns a half-edge of each; nothing, if one is out of shape or outside.
 * It scans in the order of the half-edges, and keeps a stack only for cells that the scan has passed.
 */
export function floodWholeCells(
  diagram: Diagram,
  segments: Segments,
  states: Uint8Array,
): Int32Array | undefined {
  const { triangles, halfedges } = diagram.mesh;
  const { xy, vertexOf } = diagram.centers;
  const [minX, minY, maxX, maxY] = segments.frame;
  const edges = new Int32Array(states.length);
  let count = 0;
  const pending: number[] = [];
  for (let scan = 0; scan < triangles.length || pending.length > 0;) {
    const start = pending.length > 0 ? pending.pop()! : scan++;
    if (states[triangles[start]] !== REACHED) continue;
    states[triangles[start]] = WHOLE;
    edges[count++] = diagram.first[triangles[start]];
    // Strictly convex is the common case, and can be seen on the way round.
    let convex = true;
    let tail = halfedges[start] < 0 ? -1 : vertexOf[triangleOf(halfedges[start])];
    let dx = NaN,
      dy = NaN,
      firstX = NaN,
      firstY = NaN;
    let edge = start;
    do {
      const twin = halfedges[edge];
      if (twin < 0) return undefined;
      const head = vertexOf[triangleOf(edge)];
      if (head !== tail) {
        const x = xy[2 * head],
          y = xy[2 * head + 1];
        if (!(x > minX && x < maxX && y > minY && y < maxY)) return undefined;
        const nextX = x - xy[2 * tail],
          nextY = y - xy[2 * tail + 1];
        if (Number.isNaN(dx)) {
          firstX = nextX;
          firstY = nextY;
        } else if (!(dx * nextY - dy * nextX > 0)) {
          convex = false;
        }
        dx = nextX;
        dy = nextY;
        tail = head;
        const across = triangles[twin];
        if (states[across] === 0) {
          states[across] = REACHED;
          if (twin < scan) pending.push(twin);
        }
      }
      edge = halfedges[previousEdge(edge)];
    } while (edge !== start && edge >= 0);
    if (edge < 0) return undefined;
    if (
      !(convex && dx * firstY - dy * firstX > 0) &&
      !isEmbedded(segments.endsOf(triangles[start]))
    )
      return undefined;
  }
  return edges.subarray(0, count);
}

/** The polygons of the finite cells with the given half-edges, by site. The other entries are left empty. */
export function wholePolygons(diagram: Diagram, edges: Int32Array): Polygon[][] {
  const { triangles, halfedges } = diagram.mesh;
  const { xy, vertexOf } = diagram.centers;
  const cells = new Array<Polygon[]>(diagram.siteCount);
  const positions = new Array<Position | undefined>(vertexOf.length);
  const corners: Position[] = [];
  for (let i = 0; i < edges.length; i++) {
    const start = edges[i];
    let count = 0;
    let tail = vertexOf[triangleOf(halfedges[start])];
    let edge = start;
    do {
      const head = vertexOf[triangleOf(edge)];
      if (head !== tail) corners[count++] = positions[head] ??= [xy[2 * head], xy[2 * head + 1]];
      tail = head;
      edge = halfedges[previousEdge(edge)];
    } while (edge !== start);
    cells[triangles[start]] = [[closedRing(corners, count)]];
  }
  return cells;
}

/**
 * The first `count` corners, and the first again. Engines learn that arrays from a literal will live
 * long, and then spare them two copyings by the garbage collector, so the usual sizes are written out.
 */
function closedRing(c: Position[], count: number): Position[] {
  switch (count) {
    case 4:
      return [c[0], c[1], c[2], c[3], c[0]];
    case 5:
      return [c[0], c[1], c[2], c[3], c[4], c[0]];
    case 6:
      return [c[0], c[1], c[2], c[3], c[4], c[5], c[0]];
    case 7:
      return [c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[0]];
    case 8:
      return [c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[0]];
    default:
      return [...c.slice(0, count), c[0]];
  }
}
