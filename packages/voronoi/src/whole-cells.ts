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
 * counter-clockwise round one point, here the mean of their ends. `xy` has `length` numbers: with a
 * `stride` of 4 both ends of each edge, and with 2 the vertices of a closed ring.
 */
export function isEmbedded(xy: ArrayLike<number>, length: number, stride: 2 | 4): boolean {
  let x = 0,
    y = 0;
  for (let i = 0; i < length; i += 2) {
    x += xy[i] - xy[0];
    y += xy[i + 1] - xy[1];
  }
  x *= 2 / length;
  y *= 2 / length;
  for (let i = 0; i + 2 < length; i += stride) {
    const ux = xy[i] - xy[0] - x,
      uy = xy[i + 1] - xy[1] - y;
    const vx = xy[i + 2] - xy[0] - x,
      vy = xy[i + 3] - xy[1] - y;
    if (!(ux * vy - uy * vx > 8 * Number.EPSILON * (ux * ux + uy * uy + vx * vx + vy * vy)))
      return false;
  }
  return true;
}

/**
 * Turns each cell that is REACHED into WHOLE, and so all that can be reached from those without
 * entering one that is CROSSED. Returns false if a cell is out of shape, or is not inside after all.
 * It scans in the order of the half-edges, and keeps a stack only for cells that the scan has passed.
 */
export function floodWholeCells(diagram: Diagram, segments: Segments, states: Uint8Array): boolean {
  const { triangles, halfedges } = diagram.mesh;
  const { xy, vertexOf } = diagram.centers;
  const ring: number[] = [];
  const pending: number[] = [];
  for (let scan = 0; scan < triangles.length || pending.length > 0;) {
    const start = pending.length > 0 ? pending.pop()! : scan++;
    if (states[triangles[start]] !== REACHED) continue;
    states[triangles[start]] = WHOLE;
    let length = 0;
    let edge = start;
    do {
      const twin = halfedges[edge];
      if (twin < 0) return false;
      const head = vertexOf[triangleOf(edge)];
      if (head !== vertexOf[triangleOf(twin)]) {
        if (!segments.isInner(head)) return false;
        ring[length++] = xy[2 * head];
        ring[length++] = xy[2 * head + 1];
        const across = triangles[twin];
        if (states[across] === 0) {
          states[across] = REACHED;
          if (twin < scan) pending.push(twin);
        }
      }
      edge = halfedges[previousEdge(edge)];
    } while (edge !== start && edge >= 0);
    ring[length++] = ring[0];
    ring[length++] = ring[1];
    if (edge < 0 || length < 8 || !isEmbedded(ring, length, 2)) return false;
  }
  return true;
}

/** The polygons of the cells marked in `whole`, by site. The other entries are left empty. */
export function wholePolygons(diagram: Diagram, whole: Uint8Array): Polygon[][] {
  const { triangles, halfedges } = diagram.mesh;
  const { xy, vertexOf } = diagram.centers;
  const { first } = diagram;
  const cells = new Array<Polygon[]>(first.length);
  const positions = new Array<Position | undefined>(vertexOf.length);
  const corners: Position[] = [];
  // In the order of the half-edges, which unlike that of the sites is local in memory.
  for (let start = 0; start < triangles.length; start++) {
    const site = triangles[start];
    if (first[site] !== start || whole[site] === 0) continue;
    let count = 0;
    let tail = vertexOf[triangleOf(halfedges[start])];
    let edge = start;
    do {
      const head = vertexOf[triangleOf(edge)];
      if (head !== tail) corners[count++] = positions[head] ??= [xy[2 * head], xy[2 * head + 1]];
      tail = head;
      edge = halfedges[previousEdge(edge)];
    } while (edge !== start);
    cells[site] = [[closedRing(corners, count)]];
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
