import { GHOST, type HalfEdges } from './half-edges.js';

/**
 * Moves the ghost triangles behind the real ones, so that the numbers of the real triangles and
 * half-edges are those of the exported mesh.
 */
export function packGhosts(mesh: HalfEdges): void {
  const firstGhostEdge = mesh.origins.indexOf(GHOST);
  const ghosts: number[] = [];
  let edge = firstGhostEdge;
  do {
    ghosts.push(edge - (edge % 3));
    edge = mesh.rotate(edge);
  } while (edge !== firstGhostEdge);

  let slot = (mesh.realEdgeCount = mesh.edgeCount - 3 * ghosts.length);
  for (const ghost of ghosts) {
    if (ghost >= mesh.realEdgeCount) continue;
    while (mesh.isGhost(slot)) slot += 3;
    for (let corner = 0; corner < 3; corner++) swapEdges(mesh, ghost + corner, slot + corner);
  }
}

function swapEdges(mesh: HalfEdges, a: number, b: number): void {
  const { origins, twins } = mesh;
  const aOrigin = origins[a];
  const aTwin = twins[a];
  const aMark = mesh.markOf(a);
  const bTwin = twins[b];
  const bMark = mesh.markOf(b);
  mesh.setOrigin(a, origins[b]);
  mesh.setOrigin(b, aOrigin);
  mesh.link(a, bTwin === a ? b : bTwin, bMark);
  mesh.link(b, aTwin === b ? a : aTwin, aMark);
}
