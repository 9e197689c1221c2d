import { scramble } from '@x/core/internal';
import { resized } from './resize.js';
import type { Tetrahedra } from './tetrahedra.js';

const EMPTY = -1;

/** Links faces that all have one vertex in common, by a hash table on their other two. */
export class FaceMatcher {
  /** A face, and its lower and higher vertex, for each entry. */
  private entries = new Int32Array(0);
  private mask = 0;

  /** Forgets all faces, and gets ready for `count` more, each of which has its twin among them. */
  reset(count: number): void {
    const size = 2 ** (32 - Math.clz32(count));
    if (this.entries.length < 3 * size) this.entries = resized(this.entries, 3 * size, 0);
    this.entries.fill(EMPTY, 0, 3 * size);
    this.mask = size - 1;
  }

  /** Links a face to the earlier one that has the vertices a and b, or else keeps it for the later one. */
  add(mesh: Tetrahedra, face: number, a: number, b: number): void {
    const { entries, mask } = this;
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    let entry = scramble(Math.imul(low, 0x9e3779b1) ^ high) & mask;
    for (; entries[3 * entry] !== EMPTY; entry = (entry + 1) & mask) {
      if (entries[3 * entry + 1] === low && entries[3 * entry + 2] === high) {
        return mesh.link(face, entries[3 * entry]);
      }
    }
    entries[3 * entry] = face;
    entries[3 * entry + 1] = low;
    entries[3 * entry + 2] = high;
  }
}

/** Works out `twins` afresh from `corners`, in linear time. */
export function linkAll(mesh: Tetrahedra, vertexCount: number): void {
  const { corners } = mesh;
  const twins = (mesh.twins = resized(mesh.twins, corners.length, 0));
  // Until a face is linked, its entry in `twins` leads to the next face with the same highest vertex.
  const heads = new Int32Array(vertexCount);
  const sizes = new Int32Array(vertexCount);
  for (let face = 0; face < 4 * mesh.slotCount; face++) {
    const highest = Math.max(corners[face ^ 1], corners[face ^ 2], corners[face ^ 3]);
    twins[face] = heads[highest];
    heads[highest] = face;
    sizes[highest]++;
  }
  const matcher = new FaceMatcher();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    matcher.reset(sizes[vertex]);
    for (let left = sizes[vertex], face = heads[vertex]; left > 0; left--) {
      const next = twins[face];
      const a = corners[face ^ 1],
        b = corners[face ^ 2],
        c = corners[face ^ 3];
      matcher.add(mesh, face, a === vertex ? c : a, b === vertex ? c : b);
      face = next;
    }
  }
}
