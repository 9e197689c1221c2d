import { orient3d } from '@x/predicates';
import { sphereSide } from './sphere-side.js';
import { GHOST, REMOVED, type Tetrahedra } from './tetrahedra.js';

// Predicates on vertex numbers. Doubles would have to be boxed to cross a call, and integers need not.

/**
 * Rounding moves a 3 × 3 determinant of differences by at most 7 · 2^-53 times its permanent
 * (Shewchuk, 1997). With S the sum of their squares, the permanent is at most S^1.5.
 */
export const ORIENTATION_ERROR = 2 ** -50;

/** Likewise for the in-sphere determinant: 16 · 2^-53 times a permanent of at most 0.65 · S^2.5. */
export const SPHERE_ERROR = 2 ** -49;

/** The exact sign of det(b − a, c − a, d − a). */
export function orientation(
  coords: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
): number {
  const ax = coords[3 * a],
    ay = coords[3 * a + 1],
    az = coords[3 * a + 2];
  const bx = coords[3 * b],
    by = coords[3 * b + 1],
    bz = coords[3 * b + 2];
  const cx = coords[3 * c],
    cy = coords[3 * c + 1],
    cz = coords[3 * c + 2];
  const dx = coords[3 * d],
    dy = coords[3 * d + 1],
    dz = coords[3 * d + 2];
  const ux = bx - ax,
    uy = by - ay,
    uz = bz - az;
  const vx = cx - ax,
    vy = cy - ay,
    vz = cz - az;
  const wx = dx - ax,
    wy = dy - ay,
    wz = dz - az;
  const determinant =
    ux * (vy * wz - vz * wy) + uy * (vz * wx - vx * wz) + uz * (vx * wy - vy * wx);
  const permanent =
    Math.abs(ux) * (Math.abs(vy * wz) + Math.abs(vz * wy)) +
    Math.abs(uy) * (Math.abs(vz * wx) + Math.abs(vx * wz)) +
    Math.abs(uz) * (Math.abs(vx * wy) + Math.abs(vy * wx));
  if (Math.abs(determinant) > ORIENTATION_ERROR * permanent) return determinant > 0 ? 1 : -1;
  if (permanent === 0) return 0;
  return Math.sign(orient3d(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz)) | 0;
}

/** 1 if `p` lies on the same side of a face as the face's own tetrahedron, -1 if beyond, 0 if in its plane. */
export function sideOf(coords: Float64Array, corners: Int32Array, face: number, p: number): number {
  return orientation(coords, p, corners[face ^ 1], corners[face ^ 2], corners[face ^ 3]);
}

/**
 * Whether a tetrahedron must give way to the new vertex `p`. A ghost's sphere is the open half-space
 * beyond its hull face, and within that face's plane it agrees with the sphere on the other side.
 */
export function conflicts(
  coords: Float64Array,
  mesh: Tetrahedra,
  slot: number,
  p: number,
): boolean {
  const { corners } = mesh;
  let real = slot;
  if (mesh.isGhost(slot)) {
    const face = mesh.faceOpposite(slot, GHOST);
    const side = sideOf(coords, corners, face, p);
    if (side !== 0) return side > 0;
    real = mesh.twins[face] >> 2;
    if (corners[4 * real] === REMOVED) return true;
  }
  const side = sphereSide(coords, corners, real, p);
  return side === 0 ? breakTie(coords, corners, real, p) : side > 0;
}

/**
 * Symbolic perturbation (Devillers and Teillaud, 2011). On the paraboloid, each point is thought of as
 * raised by infinitely more than all those that precede it in x, y, z order. Raising `p` takes it out
 * of the sphere, and raising a corner takes in what lies on that corner's side of the opposite face.
 * No point moves in space, so no tetrahedron is flat, and the order of insertion does not matter.
 */
function breakTie(coords: Float64Array, corners: Int32Array, slot: number, p: number): boolean {
  for (let tried = 0; ;) {
    let highest = p;
    let corner = -1;
    for (let i = 0; i < 4; i++) {
      if (tried & (1 << i) || precedes(coords, corners[4 * slot + i], highest)) continue;
      highest = corners[4 * slot + i];
      corner = i;
    }
    if (corner < 0) return false;
    const side = sideOf(coords, corners, 4 * slot + corner, p);
    if (side !== 0) return side > 0;
    tried |= 1 << corner;
  }
}

function precedes(coords: Float64Array, a: number, b: number): boolean {
  let axis = 0;
  while (axis < 2 && coords[3 * a + axis] === coords[3 * b + axis]) axis++;
  return coords[3 * a + axis] < coords[3 * b + axis];
}
