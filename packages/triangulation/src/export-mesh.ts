import type { Mesh } from '@x/core';
import { gatherPoints, type HalfEdges } from './half-edges.js';

/** The real triangles in the caller's ids. */
export function exportMesh(mesh: HalfEdges, ends: Int32Array): Mesh {
  const { origins, twins, idOf, realEdgeCount } = mesh;
  const triangles = renumber(
    origins.subarray(0, realEdgeCount),
    idOf,
    new Uint32Array(realEdgeCount),
  );
  const halfedges = twins.slice(0, realEdgeCount);
  for (let ghost = realEdgeCount; ghost < mesh.edgeCount; ghost++) {
    if (twins[ghost] < realEdgeCount) halfedges[twins[ghost]] = -1;
  }
  const vertices =
    realEdgeCount > 0 ? endsOfEdges(mesh, constrainedEdges(mesh)) : constrainedOnLine(mesh, ends);
  return {
    coords: exportCoords(mesh),
    triangles,
    halfedges,
    constraints: renumber(vertices, idOf, new Uint32Array(vertices.length)),
  };
}

/** x and y for each id. */
export function exportCoords({ xy, vertexOf, vertexCount }: HalfEdges): Float64Array {
  return gatherPoints(xy, vertexOf.subarray(0, vertexCount));
}

/** Writes the new number of each entry of `from` into `to`, which may be the same array. */
export function renumber<To extends Int32Array | Uint32Array>(
  from: Int32Array | Uint32Array,
  numbers: Int32Array,
  to: To,
): To {
  for (let i = 0; i < from.length; i++) to[i] = numbers[from[i]];
  return to;
}

/** The half of each constrained edge whose mark is positive, in an order that the real triangles decide. */
export function constrainedEdges({
  marks,
  twins,
  edgeCount,
  realEdgeCount,
}: HalfEdges): Int32Array {
  const edges = new Int32Array(countPositive(marks.subarray(0, edgeCount)));
  for (let edge = 0, at = 0; at < edges.length; edge++) {
    if (marks[edge] > 0) edges[at++] = edge;
    else if (twins[edge] >= realEdgeCount && marks[edge] < 0) edges[at++] = twins[edge];
  }
  return edges;
}

function countPositive(values: Int32Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > 0) count++;
  return count;
}

function endsOfEdges({ origins, twins }: HalfEdges, edges: Int32Array): Int32Array {
  const pairs = new Int32Array(2 * edges.length);
  for (let i = 0; i < edges.length; i++) {
    pairs[2 * i] = origins[edges[i]];
    pairs[2 * i + 1] = origins[twins[edges[i]]];
  }
  return pairs;
}

/** Without triangles, the constrained edges are the covered gaps between neighbours on the line. */
function constrainedOnLine(mesh: HalfEdges, ends: Int32Array): Int32Array {
  const { line } = mesh;
  const opened = new Int32Array(mesh.vertexCount);
  for (let i = 0; i < ends.length; i += 2) {
    if (ends[i] === ends[i + 1]) continue;
    const direction = Math.sign(mesh.compare(ends[i + 1], ends[i]));
    opened[ends[i]] += direction;
    opened[ends[i + 1]] -= direction;
  }
  const pairs: number[] = [];
  for (let i = 0, open = 0; i < line.length; i++) {
    open += opened[line[i]];
    if (open > 0) pairs.push(line[i], line[i + 1]);
  }
  return new Int32Array(pairs);
}
