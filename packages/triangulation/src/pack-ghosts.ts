import { GHOST, type HalfEdges } from './half-edges.js';

/**
 * Closes the gaps that deleted triangles left, and moves the ghosts behind the real triangles, so that the numbers of the real triangles and
 * half-edges are those of the exported mesh.
 */
export function packGhosts(mesh: HalfEdges): void {
  fillVacancies(mesh);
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

function fillVacancies(mesh: HalfEdges): void {
  for (const slot of mesh.vacant.splice(0).sort((a, b) => b - a)) {
    const last = (mesh.edgeCount -= 3);
    for (let corner = 0; corner < 3 && slot < last; corner++) {
      mesh.setOrigin(slot + corner, mesh.origins[last + corner]);
      mesh.link(slot + corner, mesh.twins[last + corner], mesh.markOf(last + corner));
    }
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
