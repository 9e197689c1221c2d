import { ORIENTATION_ERROR, sideOf } from './signs.js';
import { GHOST, type Tetrahedra } from './tetrahedra.js';

/**
 * Walks from the slot `start` to a real tetrahedron that covers the vertex `p`, or to a ghost whose
 * hull face it lies strictly beyond. Each step crosses a face that hides `p`, and in a Delaunay mesh
 * such steps never come back to a tetrahedron.
 */
export function walk(coords: Float64Array, mesh: Tetrahedra, start: number, p: number): number {
  const { corners, twins } = mesh;
  const px = coords[3 * p],
    py = coords[3 * p + 1],
    pz = coords[3 * p + 2];
  let entry = mesh.isGhost(start) ? twins[mesh.faceOpposite(start, GHOST)] : 4 * start;
  if (sideOf(coords, corners, entry, p) < 0) entry = twins[entry];

  while (corners[entry] !== GHOST) {
    const a = 3 * corners[entry],
      b = 3 * corners[entry ^ 1],
      c = 3 * corners[entry ^ 2],
      d = 3 * corners[entry ^ 3];
    const ax = coords[a] - px,
      ay = coords[a + 1] - py,
      az = coords[a + 2] - pz;
    const bx = coords[b] - px,
      by = coords[b + 1] - py,
      bz = coords[b + 2] - pz;
    const cx = coords[c] - px,
      cy = coords[c + 1] - py,
      cz = coords[c + 2] - pz;
    const dx = coords[d] - px,
      dy = coords[d + 1] - py,
      dz = coords[d + 2] - pz;
    // The barycentric weights of b, c and d, up to a common factor. The lowest shows the best way on.
    const forB = ax * (dy * cz - dz * cy) + ay * (dz * cx - dx * cz) + az * (dx * cy - dy * cx);
    const forC = ax * (by * dz - bz * dy) + ay * (bz * dx - bx * dz) + az * (bx * dy - by * dx);
    const forD = ax * (cy * bz - cz * by) + ay * (cz * bx - cx * bz) + az * (cx * by - cy * bx);
    const squares =
      ax * ax +
      ay * ay +
      az * az +
      (bx * bx + by * by + bz * bz) +
      (cx * cx + cy * cy + cz * cz) +
      (dx * dx + dy * dy + dz * dz);
    const doubt = ORIENTATION_ERROR * squares * Math.sqrt(squares);

    let exit = forC < forB ? 2 : 1;
    let lowest = forC < forB ? forC : forB;
    if (forD < lowest) {
      exit = 3;
      lowest = forD;
    }
    if (lowest > doubt) break;
    if (lowest >= -doubt) {
      exit = 1;
      while (exit < 4 && sideOf(coords, corners, entry ^ exit, p) >= 0) exit++;
      if (exit === 4) break;
    }
    entry = twins[entry ^ exit];
  }
  return entry >> 2;
}
