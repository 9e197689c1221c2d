import type { Mesh } from '@x/core';
import { connect } from './build.js';
import { exportCoords, renumber } from './export-mesh.js';
import type { HalfEdges } from './half-edges.js';

/**
 * Most large triangulations are exported once and never used again, and copying their triangles
 * would add half to the memory and a quarter to the time. So the first export turns the mesh's own
 * arrays into the result, and the copy is put off until the mesh is next needed. If the caller has
 * changed or transferred the arrays by then, the triangles are built again, and come out the same.
 */
export interface Loan {
  mesh: Mesh;
  checksum: number;
  ghostOrigins: Int32Array;
  ghostTwins: Int32Array;
}

const LARGE = 1 << 16;

/** Whether a mesh is large, and can be built again from its points alone. */
export function isWorthLending(mesh: HalfEdges): boolean {
  return mesh.realEdgeCount >= LARGE && mesh.pristine && mesh.leaving.length === 0;
}

/** Exports a mesh in its own arrays. It is unusable until `reclaim`. */
export function lend(mesh: HalfEdges): Loan {
  const { origins, twins, realEdgeCount, edgeCount } = mesh;
  const ghostOrigins = origins.slice(realEdgeCount, edgeCount);
  const ghostTwins = twins.slice(realEdgeCount, edgeCount);
  for (const twin of ghostTwins) if (twin < realEdgeCount) twins[twin] = -1;
  const triangles = new Uint32Array(origins.buffer, 0, realEdgeCount);
  const exported = {
    coords: exportCoords(mesh),
    triangles: renumber(triangles, mesh.idOf, triangles),
    halfedges: twins.subarray(0, realEdgeCount),
    constraints: new Uint32Array(0),
  };
  return { mesh: exported, checksum: checksumOf(exported), ghostOrigins, ghostTwins };
}

/** Gives a mesh arrays of its own again. */
export function reclaim(mesh: HalfEdges, loan: Loan): void {
  mesh.origins = new Int32Array(6 * mesh.vertexCount);
  mesh.twins = new Int32Array(6 * mesh.vertexCount);
  if (checksumOf(loan.mesh) !== loan.checksum) return connect(mesh);
  renumber(loan.mesh.triangles, mesh.vertexOf, mesh.origins);
  mesh.origins.set(loan.ghostOrigins, mesh.realEdgeCount);
  mesh.twins.set(loan.mesh.halfedges);
  loan.ghostTwins.forEach((twin, i) => mesh.link(mesh.realEdgeCount + i, twin));
}

function checksumOf({ triangles, halfedges }: Mesh): number {
  let sum = triangles.length + halfedges.length;
  for (let edge = 0; edge < triangles.length; edge++) {
    const entry = Math.imul(triangles[edge], 0x85ebca6b) ^ halfedges[edge];
    sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ entry, 0x9e3779b1);
  }
  return sum;
}
