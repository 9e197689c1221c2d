import { GeometryError } from '@x/core';
import { sideOf } from './signs.js';
import { sphereSide } from './sphere-side.js';
import { GHOST, type Tetrahedra } from './tetrahedra.js';
import type { Vertices } from './vertices.js';

/**
 * Throws unless the tetrahedra are positive, meet face to face, use every vertex and have a convex
 * hull. In such a mesh, all spheres are empty if none holds the far corner of a neighbour.
 */
export function validate(vertices: Vertices, mesh: Tetrahedra, emptySpheres: boolean): void {
  const { coords } = vertices;
  const { corners, twins, slotCount, realCount } = mesh;
  for (let slot = 0; slot < slotCount; slot++) checkTetrahedron(vertices, mesh, slot);
  for (let face = 0; face < 4 * slotCount; face++) {
    if (!matchesTwin(mesh, face)) fail('does not match its neighbour', face >> 2);
  }
  for (let slot = realCount; slot < slotCount; slot++) {
    const face = mesh.faceOpposite(slot, GHOST);
    for (let i = 1; i < 4; i++) {
      if (sideOf(coords, corners, face, corners[twins[face ^ i]]) <= 0) continue;
      fail('lies where the hull is not convex', twins[face] >> 2);
    }
  }
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    const at = 4 * mesh.slotOf[vertex + 1];
    if (at < 4 * slotCount && corners.subarray(at, at + 4).includes(vertex)) continue;
    fail('is not in the mesh', vertices.idOf[vertex], 'vertex');
  }
  for (let face = 0; emptySpheres && face < 4 * realCount; face++) {
    if (twins[face] > face || sphereSide(coords, corners, face >> 2, corners[twins[face]]) <= 0)
      continue;
    fail(`has vertex ${vertices.idOf[corners[twins[face]]]} inside its sphere`, face >> 2);
  }
}

function checkTetrahedron({ coords, count }: Vertices, mesh: Tetrahedra, slot: number): void {
  const { corners } = mesh;
  let ghosts = 0;
  for (let face = 4 * slot; face < 4 * slot + 4; face++) {
    if (corners[face] === GHOST) ghosts++;
    else if (corners[face] < 0 || corners[face] >= count) fail('has an unknown vertex', slot);
  }
  if (ghosts !== (slot < mesh.realCount ? 0 : 1)) fail('is on the wrong side of the hull', slot);
  if (ghosts === 0 && sideOf(coords, corners, 4 * slot, corners[4 * slot]) <= 0) {
    fail('is flat or inside out', slot);
  }
}

/** Whether a face's twin points back, and has the same vertices turning the other way. */
function matchesTwin({ corners, twins, slotCount }: Tetrahedra, face: number): boolean {
  const twin = twins[face];
  if (twin >= 4 * slotCount || twins[twin] !== face) return false;
  for (let i = 1; i < 4; i++) {
    if (corners[twin ^ i] !== corners[face ^ 1]) continue;
    const next = (i % 3) + 1;
    return (
      corners[twin ^ next] === corners[face ^ 3] && corners[twin ^ i ^ next] === corners[face ^ 2]
    );
  }
  return false;
}

function fail(fault: string, index: number, noun = 'tetrahedron'): never {
  throw new GeometryError('invalid-mesh', `validate: ${noun} ${index} ${fault}.`, { index });
}
