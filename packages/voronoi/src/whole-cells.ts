import { DisjointSets, triangleOf } from '@x/core';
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
 * Going round each cell would wait on memory at every step, so it scans the triangles in their order.
 */
export function floodWholeCells(
  diagram: Diagram,
  segments: Segments,
  states: Uint8Array,
): Int32Array | undefined {
  const { triangles } = diagram.mesh;
  if (triangles.length === 0) return states.includes(REACHED) ? undefined : new Int32Array(0);
  if (enclosesAll(diagram, states)) markAllWhole(diagram.first, states);
  else spread(triangles, states);
  const doubtful = doubtfulCells(diagram, segments);
  for (let site = doubtful.indexOf(1); site >= 0; site = doubtful.indexOf(1, site + 1))
    if (states[site] === WHOLE && !isSound(diagram, segments, site)) return undefined;

  const { first } = diagram;
  const edges = new Int32Array(states.length + 1);
  let count = 0;
  for (let edge = 0; edge < triangles.length; edge++) {
    const site = triangles[edge];
    edges[count] = edge;
    count += +(first[site] === edge) & +(states[site] === WHOLE);
  }
  return edges.subarray(0, count);
}

/** Whether no uncrossed cell is outside, as is usual. If one were, some such would border on a crossed one. */
function enclosesAll(diagram: Diagram, states: Uint8Array): boolean {
  for (let site = states.indexOf(CROSSED); site >= 0; site = states.indexOf(CROSSED, site + 1))
    if (diagram.edgesOf(site).some((edge) => states[diagram.across(edge)] === 0)) return false;
  return states.includes(CROSSED);
}

function markAllWhole(first: Int32Array, states: Uint8Array): void {
  for (let site = 0; site < states.length; site++)
    if (first[site] >= 0 && states[site] !== CROSSED) states[site] = WHOLE;
}

/** Uncrossed cells that share a vertex lie on the same side of the clip's boundary. */
function spread(triangles: Uint32Array, states: Uint8Array): void {
  const sides = new DisjointSets(states.length + 1);
  const inside = states.length;
  for (let site = states.indexOf(REACHED); site >= 0; site = states.indexOf(REACHED, site + 1))
    sides.unite(inside, site);
  for (let edge = 0; edge < triangles.length; edge += 3) {
    const a = triangles[edge],
      b = triangles[edge + 1],
      c = triangles[edge + 2];
    const first = states[a] !== CROSSED ? a : b;
    if (states[first] === CROSSED) continue;
    if (states[b] !== CROSSED) sides.unite(first, b);
    if (states[c] !== CROSSED) sides.unite(first, c);
  }
  const side = sides.groups();
  for (let site = 0; site < inside; site++) if (side[site] === side[inside]) states[site] = WHOLE;
}

/** 1 for each cell with a vertex that is outside the frame, on a ray, merged or not strictly convex. */
function doubtfulCells(diagram: Diagram, { frame }: Segments): Uint8Array {
  const { triangles, halfedges } = diagram.mesh;
  const { xy } = diagram.centers;
  const [minX, minY, maxX, maxY] = frame;
  const doubtful = new Uint8Array(diagram.siteCount);
  for (let edge = 0, at = 0; edge < triangles.length; edge += 3, at += 2) {
    const x = xy[at],
      y = xy[at + 1];
    const inner = (halfedges[edge] | halfedges[edge + 1] | halfedges[edge + 2]) >= 0;
    if (inner && x > minX && x < maxX && y > minY && y < maxY) {
      const u = 2 * triangleOf(halfedges[edge]),
        v = 2 * triangleOf(halfedges[edge + 1]),
        w = 2 * triangleOf(halfedges[edge + 2]);
      const ux = xy[u] - x,
        uy = xy[u + 1] - y;
      const vx = xy[v] - x,
        vy = xy[v + 1] - y;
      const wx = xy[w] - x,
        wy = xy[w + 1] - y;
      if (ux * vy > uy * vx && vx * wy > vy * wx && wx * uy > wy * ux) continue;
    }
    doubtful[triangles[edge]] = doubtful[triangles[edge + 1]] = doubtful[triangles[edge + 2]] = 1;
  }
  return doubtful;
}

/** Whether a cell is finite, within the frame, and in shape. On a grid, every cell is asked. */
function isSound(diagram: Diagram, segments: Segments, site: number): boolean {
  const { xy } = diagram.centers;
  const start = diagram.first[site];
  const ends: number[] = [];
  let tail = diagram.tail(start);
  let edge = start;
  do {
    const head = diagram.head(edge);
    if (!segments.isInner(head)) return false;
    if (head !== tail) ends.push(xy[2 * tail], xy[2 * tail + 1], xy[2 * head], xy[2 * head + 1]);
    tail = head;
    edge = diagram.next(edge);
  } while (edge !== start);
  return isEmbedded(ends);
}
