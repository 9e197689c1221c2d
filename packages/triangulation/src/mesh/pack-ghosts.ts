import { EMPTY, GHOST, type HalfEdges } from './half-edges.js';

/**
 * Closes the gaps that deleted triangles left, and moves the ghosts behind the real triangles, so
 * that the numbers of the real triangles and half-edges are those of the exported mesh. If there are
 * no gaps, the real triangles can take their `labels` along.
 */
export function packGhosts(mesh: HalfEdges, labels?: Uint8Array): void {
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
    swapTriangles(mesh, ghost, slot);
    if (labels) labels[ghost / 3] = labels[slot / 3];
  }
}

/** `packGhosts` after a small edit, in time that depends only on the triangles that it touched. */
export function repackGhosts(mesh: HalfEdges, touched: number[]): void {
  const changed = new Set(touched.concat(mesh.vacant).map((edge) => edge - (edge % 3)));
  fillVacancies(mesh);
  let border = Math.min(mesh.realEdgeCount, mesh.edgeCount);
  const slots = [...changed].filter((slot) => slot < mesh.edgeCount).sort((a, b) => a - b);
  const ghosts = slots.filter((slot) => slot < border && mesh.isGhost(slot));
  const reals = slots.filter((slot) => slot >= border && !mesh.isGhost(slot));
  while (ghosts.length > 0 && reals.length > 0) swapTriangles(mesh, ghosts.pop()!, reals.pop()!);
  for (const ghost of ghosts.reverse()) swapTriangles(mesh, ghost, (border -= 3));
  for (const real of reals) swapTriangles(mesh, real, (border += 3) - 3);
  mesh.realEdgeCount = border;
}

/**
 * Makes the ghosts afresh, in an order that the real triangles decide. A half-edge is on the hull if its
 * twin is not a real one.
 */
export function closeHull(mesh: HalfEdges): void {
  const { twins, realEdgeCount } = mesh;
  const ghostFrom = new Map<number, number>();
  mesh.edgeCount = realEdgeCount;
  for (let edge = 0; edge < realEdgeCount; edge++) {
    if (twins[edge] >= 0 && twins[edge] < realEdgeCount) continue;
    const ghost = mesh.addTriangle(mesh.target(edge), mesh.origins[edge], GHOST);
    mesh.link(edge, ghost, mesh.markOf(edge));
    ghostFrom.set(mesh.origins[edge], ghost);
  }
  for (const ghost of ghostFrom.values()) {
    mesh.link(ghost + 2, ghostFrom.get(mesh.origins[ghost])! + 1);
  }
  mesh.leaving = EMPTY;
  mesh.indexVertices();
}

function swapTriangles(mesh: HalfEdges, a: number, b: number): void {
  for (let corner = 0; corner < 3 && a !== b; corner++) swapEdges(mesh, a + corner, b + corner);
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
