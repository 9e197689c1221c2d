import type { Cavity } from './cavity.js';
import type { FaceMatcher } from './face-matcher.js';
import type { Tetrahedra } from './tetrahedra.js';

/** A cavity with this many walls has 64 vertices, by Euler's formula. */
const FEW_WALLS = 124;

/** For each wall, the labels, from 0 to 63, of its three vertices. */
const wallLabels = /* @__PURE__ */ new Int32Array(FEW_WALLS);

/** At `from << 6 | to`, the new face that stands on the edge between two labelled vertices. */
const faceOnEdge = /* @__PURE__ */ new Int32Array(64 * 64);

/**
 * Joins the new vertex `p` to each wall of its cavity, and leaves the new tetrahedra's first faces in
 * place of the walls. Each has `p` as corner 0, so its faces 1, 2 and 3 stand on the wall's edges
 * 2 → 3, 3 → 1 and 1 → 2. The twin of each stands on the same edge, taken the other way.
 */
export function fillCavity(mesh: Tetrahedra, cavity: Cavity, p: number): void {
  const { walls, wallCount, vacant } = cavity;
  mesh.reserve(wallCount);
  const { corners, twins, slotOf } = mesh;
  let { vacantCount } = cavity;
  let { slotCount, ghostCount } = mesh;
  for (let i = 0; i < wallCount; i++) {
    const wall = walls[i];
    const slot = vacantCount > 0 ? vacant[--vacantCount] : slotCount++;
    const face = slot << 2;
    const a = corners[wall ^ 1],
      b = corners[wall ^ 3],
      c = corners[wall ^ 2];
    corners[face] = p;
    corners[face | 1] = a;
    corners[face | 2] = b;
    corners[face | 3] = c;
    twins[face] = wall;
    twins[wall] = face;
    walls[i] = face;
    ghostCount += (a | b | c) >>> 31;
  }
  cavity.vacantCount = vacantCount;
  mesh.slotCount = slotCount;
  mesh.ghostCount = ghostCount;
  slotOf[p + 1] = walls[0] >> 2;
  if (wallCount <= FEW_WALLS) linkByLabels(mesh, walls, wallCount);
  else linkByHashing(mesh, walls, wallCount, cavity.matcher);
}

/** Branches here would go either way at random, and cost more than the work, so there are none. */
function linkByLabels(mesh: Tetrahedra, bases: Int32Array, count: number): void {
  const { corners, twins, slotOf } = mesh;
  // For the while, a labelled vertex has `~label` in place of its slot.
  for (let i = 0, next = 0; i < count; i++) {
    const base = bases[i];
    let labels = 0;
    for (let corner = 1; corner < 4; corner++) {
      const at = corners[base | corner] + 1;
      const entry = slotOf[at];
      const known = entry >> 31;
      const label = (~entry & known) | (next & ~known);
      next = (next + 1 + known) | 0;
      slotOf[at] = ~label;
      labels = (labels << 6) | label;
    }
    wallLabels[i] = labels;
    faceOnEdge[labels & 0xfff] = base | 1;
    faceOnEdge[((labels & 63) << 6) | (labels >> 12)] = base | 2;
    faceOnEdge[labels >> 6] = base | 3;
  }
  for (let i = 0; i < count; i++) {
    const base = bases[i];
    const a = wallLabels[i] >> 12,
      b = (wallLabels[i] >> 6) & 63,
      c = wallLabels[i] & 63;
    twins[base | 1] = faceOnEdge[(c << 6) | b];
    twins[base | 2] = faceOnEdge[(a << 6) | c];
    twins[base | 3] = faceOnEdge[(b << 6) | a];
    slotOf[corners[base | 1] + 1] = base >> 2;
    slotOf[corners[base | 2] + 1] = base >> 2;
    slotOf[corners[base | 3] + 1] = base >> 2;
  }
}

function linkByHashing(
  mesh: Tetrahedra,
  bases: Int32Array,
  count: number,
  matcher: FaceMatcher,
): void {
  const { corners, slotOf } = mesh;
  matcher.reset(3 * count);
  for (let i = 0; i < count; i++) {
    const base = bases[i];
    const a = corners[base | 1],
      b = corners[base | 2],
      c = corners[base | 3];
    matcher.add(mesh, base | 1, b, c);
    matcher.add(mesh, base | 2, c, a);
    matcher.add(mesh, base | 3, a, b);
    slotOf[a + 1] = slotOf[b + 1] = slotOf[c + 1] = base >> 2;
  }
}
