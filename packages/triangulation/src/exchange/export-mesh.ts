import type { Mesh } from '@x/core';
import { gatherPoints, type HalfEdges } from '../mesh/half-edges.js';

/** The real triangles in the caller's ids. `inPlace`, they take the mesh's own arrays, and leave it unusable. */
export function exportMesh(mesh: HalfEdges, ends: Int32Array, inPlace = false): Mesh {
  const { origins, twins, idOf, realEdgeCount } = mesh;
  const constraints = realEdgeCount > 0 ? endsOfEdges(mesh) : constrainedOnLine(mesh, ends);
  const triangles = new Uint32Array(
    inPlace ? origins.buffer : new ArrayBuffer(4 * realEdgeCount),
    0,
    realEdgeCount,
  );
  const halfedges = inPlace ? twins.subarray(0, realEdgeCount) : twins.slice(0, realEdgeCount);
  for (let ghost = realEdgeCount; ghost < mesh.edgeCount; ghost++) {
    if (twins[ghost] < realEdgeCount) halfedges[twins[ghost]] = -1;
  }
  return {
    coords: exportCoords(mesh),
    triangles: renumber(origins, idOf, triangles),
    halfedges,
    constraints: renumber(constraints, idOf, constraints),
  };
}

/** x and y for each id. */
export function exportCoords({ xy, vertexOf, vertexCount }: HalfEdges): Float64Array {
  return gatherPoints(xy, vertexOf.subarray(0, vertexCount));
}

/** Fills `to` with the new number of each entry of `from`, which may share its memory. */
export function renumber<To extends Int32Array | Uint32Array>(
  from: Int32Array | Uint32Array,
  numbers: Int32Array,
  to: To,
): To {
  for (let i = 0; i < to.length; i++) to[i] = numbers[from[i]];
  return to;
}

/** The ends of the half of each constrained edge whose mark is positive, in an order that the real triangles decide. */
function endsOfEdges({ marks, origins, twins, edgeCount, realEdgeCount }: HalfEdges): Uint32Array {
  let count = 0;
  for (let edge = Math.min(edgeCount, marks.length) - 1; edge >= 0; edge--)
    count += +(marks[edge] !== 0);
  const ends = new Uint32Array(count);
  for (let edge = 0, at = 0; at < count; edge++) {
    if (marks[edge] === 0 || (marks[edge] < 0 && twins[edge] < realEdgeCount)) continue;
    const forward = marks[edge] > 0 ? edge : twins[edge];
    ends[at++] = origins[forward];
    ends[at++] = origins[twins[forward]];
  }
  return ends;
}

/** Without triangles, the constrained edges are the covered gaps between neighbours on the line. */
function constrainedOnLine(mesh: HalfEdges, ends: Int32Array): Uint32Array {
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
  return new Uint32Array(pairs);
}
