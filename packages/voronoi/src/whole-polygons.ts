import { previousEdge, triangleOf, type Polygon, type Position } from '@x/core';
import type { Diagram } from './diagram.js';

/**
 * The polygons of the finite cells that are marked as `whole`, by site. The other entries are left empty.
 * Nearly all its time goes to allocating the result, so it stores no reference that it need not.
 */
export function wholePolygons(diagram: Diagram, whole: Uint8Array): Polygon[][] {
  const { triangles, halfedges } = diagram.mesh;
  const { xy, vertexOf } = diagram.centers;
  const { first } = diagram;
  const positions = positionsOf(xy);
  const cells = new Array<Polygon[]>(diagram.siteCount);
  const corners: number[] = [];
  // Going by site would wait on memory at every step.
  for (let edge = 0; edge < triangles.length; edge++) {
    const site = triangles[edge];
    if (first[site] !== edge || !whole[site]) continue;
    const count = listCorners(halfedges, vertexOf, edge, corners);
    const polygon = [closedRing(positions, corners, count)];
    cells[site] = [polygon];
  }
  return cells;
}

function positionsOf(xy: Float64Array): Position[] {
  const positions = new Array<Position>(xy.length / 2);
  for (let i = 0; i < positions.length; i++) positions[i] = [xy[2 * i], xy[2 * i + 1]];
  return positions;
}

/** Writes the vertices of the cell of a half-edge into `corners`, and returns their number. */
function listCorners(
  halfedges: Int32Array,
  vertexOf: Int32Array,
  start: number,
  corners: number[],
): number {
  let count = 0;
  let tail = vertexOf[triangleOf(halfedges[start])];
  let edge = start;
  do {
    const head = vertexOf[triangleOf(edge)];
    if (head !== tail) corners[count++] = head;
    tail = head;
    edge = halfedges[previousEdge(edge)];
  } while (edge !== start);
  return count;
}

/**
 * The positions of the first `count` corners, and the first again. Engines learn that arrays from a literal
 * will live long, and then spare them two copyings by the garbage collector, so the usual sizes are written out.
 */
function closedRing(p: Position[], c: number[], count: number): Position[] {
  const first = p[c[0]];
  switch (count) {
    case 3:
      return [first, p[c[1]], p[c[2]], first];
    case 4:
      return [first, p[c[1]], p[c[2]], p[c[3]], first];
    case 5:
      return [first, p[c[1]], p[c[2]], p[c[3]], p[c[4]], first];
    case 6:
      return [first, p[c[1]], p[c[2]], p[c[3]], p[c[4]], p[c[5]], first];
    case 7:
      return [first, p[c[1]], p[c[2]], p[c[3]], p[c[4]], p[c[5]], p[c[6]], first];
    case 8:
      return [first, p[c[1]], p[c[2]], p[c[3]], p[c[4]], p[c[5]], p[c[6]], p[c[7]], first];
    case 9:
      return [first, p[c[1]], p[c[2]], p[c[3]], p[c[4]], p[c[5]], p[c[6]], p[c[7]], p[c[8]], first];
    default:
      return longRing(p, c, count);
  }
}

// A closure in `closedRing` would make each of its calls allocate.
function longRing(positions: Position[], corners: number[], count: number): Position[] {
  return Array.from({ length: count + 1 }, (_, i) => positions[corners[i % count]]);
}
