import type { Mesh } from '@x/core';
import type { HalfEdges } from './half-edges.js';

/** The real triangles in the caller's ids. */
export function exportMesh(mesh: HalfEdges, ends: Int32Array): Mesh {
  const { origins, twins, idOf, realEdgeCount } = mesh;
  const triangles = new Uint32Array(realEdgeCount);
  for (let edge = 0; edge < realEdgeCount; edge++) triangles[edge] = idOf[origins[edge]];
  const halfedges = twins.slice(0, realEdgeCount);
  for (let ghost = realEdgeCount; ghost < mesh.edgeCount; ghost++) {
    if (twins[ghost] < realEdgeCount) halfedges[twins[ghost]] = -1;
  }
  const vertices = realEdgeCount > 0 ? constrainedEdges(mesh) : constrainedOnLine(mesh, ends);
  return {
    coords: exportCoords(mesh),
    triangles,
    halfedges,
    constraints: new Uint32Array(vertices).map((vertex) => idOf[vertex]),
  };
}

function exportCoords({ xy, vertexOf, vertexCount }: HalfEdges): Float64Array {
  const coords = new Float64Array(2 * vertexCount);
  for (let id = 0; id < vertexCount; id++) {
    const vertex = vertexOf[id];
    coords[2 * id] = xy[2 * vertex];
    coords[2 * id + 1] = xy[2 * vertex + 1];
  }
  return coords;
}

function constrainedEdges({ marks, origins, twins, edgeCount }: HalfEdges): number[] {
  const pairs: number[] = [];
  for (let edge = 0; edge < Math.min(edgeCount, marks.length); edge++) {
    if (marks[edge] > 0) pairs.push(origins[edge], origins[twins[edge]]);
  }
  return pairs;
}

/** Without triangles, the constrained edges are the covered gaps between neighbours on the line. */
function constrainedOnLine(mesh: HalfEdges, ends: Int32Array): number[] {
  const line = [...new Set(mesh.vertexOf)].sort((a, b) => mesh.compare(a, b));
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
  return pairs;
}
