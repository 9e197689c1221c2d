import { resized } from './resize.js';

/** The vertex at infinity. A ghost tetrahedron joins it to each face of the hull. */
export const GHOST = -1;

/** The first corner of a slot whose tetrahedron has been removed. */
export const REMOVED = -2;

/**
 * Tetrahedra in flat arrays. Face `f = 4 · slot + i` is the one that lies opposite the vertex
 * `corners[f]`, and `twins[f]` is the same face seen from the other side.
 *
 * The corners at f, f ^ 1, f ^ 2, f ^ 3 are an even permutation of the four, so they are positively
 * oriented whichever face f is, and the last three turn counter-clockwise seen from outside.
 *
 * Between edits, the real tetrahedra fill the first slots, and the ghosts the rest.
 */
export class Tetrahedra {
  corners = new Int32Array(0);
  twins = new Int32Array(0);
  /** At `vertex + 1`, which makes room for `GHOST`, the slot of some tetrahedron that has the vertex. */
  slotOf = new Int32Array(0);
  slotCount = 0;
  realCount = 0;
  ghostCount = 0;

  /** Makes room for more slots. */
  reserve(extra: number): void {
    const needed = 4 * (this.slotCount + extra);
    if (needed <= this.twins.length) return;
    const length = Math.max(needed, 4 * Math.ceil((1.4 * this.twins.length) / 4));
    this.corners = resized(this.corners, length, 4 * this.slotCount);
    this.twins = resized(this.twins, length, 4 * this.slotCount);
  }

  link(face: number, twin: number): void {
    this.twins[face] = twin;
    this.twins[twin] = face;
  }

  isGhost(slot: number): boolean {
    const { corners } = this;
    const at = 4 * slot;
    return (corners[at] | corners[at + 1] | corners[at + 2] | corners[at + 3]) < 0;
  }

  /** The face of a tetrahedron that lies opposite one of its vertices. */
  faceOpposite(slot: number, vertex: number): number {
    let face = 4 * slot;
    while (this.corners[face] !== vertex) face++;
    return face;
  }

  /** The slots of all the tetrahedra, real or ghost, that have a vertex. */
  around(vertex: number): Set<number> {
    const slots = new Set([this.slotOf[vertex + 1]]);
    for (const slot of slots) {
      const far = this.faceOpposite(slot, vertex);
      for (let i = 1; i < 4; i++) slots.add(this.twins[far ^ i] >> 2);
    }
    return slots;
  }
}
