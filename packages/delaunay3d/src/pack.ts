import type { Cavity } from './cavity.js';
import { REMOVED, type Tetrahedra } from './tetrahedra.js';

/**
 * After insertions, closes the vacant slots and puts the real tetrahedra before the ghosts. Given the
 * slots that were `rewritten`, it takes time for those only.
 */
export function pack(mesh: Tetrahedra, cavity: Cavity, rewritten: Set<number> | null): void {
  closeGaps(mesh, cavity, rewritten);
  const realCount = mesh.slotCount - mesh.ghostCount;
  const earlyGhosts: number[] = [];
  const lateReals: number[] = [];
  const examine = (slot: number): void => {
    if (slot >= mesh.slotCount || mesh.isGhost(slot) === slot >= realCount) return;
    (slot < realCount ? earlyGhosts : lateReals).push(slot);
  };
  if (rewritten) {
    const end = Math.max(realCount, mesh.realCount);
    for (let slot = Math.min(realCount, mesh.realCount); slot < end; slot++) rewritten.add(slot);
    rewritten.forEach(examine);
  } else {
    for (let slot = 0; slot < mesh.slotCount; slot++) examine(slot);
  }

  mesh.reserve(1);
  earlyGhosts.forEach((ghost, i) => {
    move(mesh, ghost, mesh.slotCount);
    move(mesh, lateReals[i], ghost);
    move(mesh, mesh.slotCount, lateReals[i]);
  });
  mesh.realCount = realCount;
}

function closeGaps(mesh: Tetrahedra, cavity: Cavity, rewritten: Set<number> | null): void {
  let last = mesh.slotCount;
  mesh.slotCount -= cavity.vacantCount;
  while (cavity.vacantCount > 0) {
    const gap = cavity.vacant[--cavity.vacantCount];
    if (gap >= mesh.slotCount) continue;
    do last--;
    while (mesh.corners[4 * last] === REMOVED);
    move(mesh, last, gap);
    rewritten?.add(gap);
  }
}

function move(mesh: Tetrahedra, from: number, to: number): void {
  for (let i = 0; i < 4; i++) {
    const vertex = mesh.corners[4 * from + i];
    mesh.corners[4 * to + i] = vertex;
    mesh.slotOf[vertex + 1] = to;
    mesh.link(4 * to + i, mesh.twins[4 * from + i]);
  }
}
