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
  const vertices = realEdgeCount > 0 ? constrainedEdges(mesh) : constrainedOnLine(mesh, ends);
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

function constrainedEdges({ marks, origins, twins }: HalfEdges): Int32Array {
  const pairs = new Int32Array(2 * countPositive(marks));
  for (let edge = 0, at = 0; at < pairs.length; edge++) {
    if (marks[edge] <= 0) continue;
    pairs[at++] = origins[edge];
    pairs[at++] = origins[twins[edge]];
  }
  return pairs;
}

function countPositive(values: Int32Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > 0) count++;
  return count;
}

/** Without triangles, the constrained edges are the covered gaps between neighbours on the line. */
function constrainedOnLine(mesh: HalfEdges, ends: Int32Array): Int32Array {
  const { line } = mesh;
  const opened = new Int32Array(mesh.vertexCount);
  for (let i = 0; i < ends.length; i += 2) {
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
