import { FaceMatcher } from './face-matcher.js';
import { resized } from './resize.js';
import { conflicts, SPHERE_ERROR } from './signs.js';
import { REMOVED, type Tetrahedra } from './tetrahedra.js';

/** The hole that a new vertex makes in the mesh. One of these serves for all insertions. */
export class Cavity {
  /** The faces that bound the hole, as seen from the tetrahedra that stay. */
  walls = new Int32Array(256);
  wallCount = 0;
  /** Slots that hold no tetrahedron. */
  vacant = new Int32Array(256);
  vacantCount = 0;
  readonly matcher = new FaceMatcher();
  /** Faces by which the search enters a tetrahedron. Those from `head` to `tail` are still to try. */
  private queue = new Int32Array(256);
  private head = 0;
  private tail = 0;

  /** Removes all the tetrahedra that conflict with the vertex `p`. That in `slot` is one of them. */
  dig(coords: Float64Array, mesh: Tetrahedra, slot: number, p: number): void {
    this.queue[0] = mesh.twins[4 * slot];
    this.head = 0;
    this.tail = 1;
    this.wallCount = 0;
    this.remove(mesh, 4 * slot);
    for (this.spread(coords, mesh, p); this.head < this.tail; this.spread(coords, mesh, p)) {
      const face = this.queue[this.head++];
      if (mesh.corners[face & ~3] === REMOVED) continue;
      if (conflicts(coords, mesh, face >> 2, p)) this.remove(mesh, face);
      else this.walls[this.wallCount++] = face;
    }
  }

  private remove(mesh: Tetrahedra, face: number): void {
    if (this.tail + 3 > this.queue.length) {
      this.queue = resized(this.queue, 2 * this.queue.length);
      this.walls = resized(this.walls, this.queue.length);
    }
    const most = this.vacantCount + this.queue.length - this.tail;
    if (most > this.vacant.length) this.vacant = resized(this.vacant, 2 * most);

    if (mesh.isGhost(face >> 2)) mesh.ghostCount--;
    mesh.corners[face & ~3] = REMOVED;
    this.vacant[this.vacantCount++] = face >> 2;
    for (let i = 1; i < 4; i++) this.queue[this.tail++] = mesh.twins[face ^ i];
  }

  /**
   * Does what `dig` does for as long as that is easy. It stops before a ghost or a sphere that floating
   * point cannot decide, and when the queue is full. Most of the time of a build is spent here.
   */
  private spread(coords: Float64Array, mesh: Tetrahedra, p: number): void {
    const { corners, twins } = mesh;
    const { queue, walls, vacant } = this;
    let head = this.head | 0,
      tail = this.tail | 0,
      wallCount = this.wallCount | 0,
      vacantCount = this.vacantCount | 0;
    const px = coords[3 * p],
      py = coords[3 * p + 1],
      pz = coords[3 * p + 2];
    const limit = (queue.length - 3) | 0;

    for (; head < tail && tail <= limit; head = (head + 1) | 0) {
      const face = queue[head];
      const first = face & ~3;
      const corner = corners[first];
      if (corner === REMOVED) continue;
      const a = Math.imul(3, corner),
        b = Math.imul(3, corners[first | 1]),
        c = Math.imul(3, corners[first | 2]),
        d = Math.imul(3, corners[first | 3]);
      if ((a | b | c | d) < 0) break;

      const ax = coords[a] - px,
        ay = coords[(a + 1) | 0] - py,
        az = coords[(a + 2) | 0] - pz;
      const bx = coords[b] - px,
        by = coords[(b + 1) | 0] - py,
        bz = coords[(b + 2) | 0] - pz;
      const cx = coords[c] - px,
        cy = coords[(c + 1) | 0] - py,
        cz = coords[(c + 2) | 0] - pz;
      const dx = coords[d] - px,
        dy = coords[(d + 1) | 0] - py,
        dz = coords[(d + 2) | 0] - pz;
      const ab = ax * by - bx * ay,
        bc = bx * cy - cx * by,
        cd = cx * dy - dx * cy;
      const da = dx * ay - ax * dy,
        ac = ax * cy - cx * ay,
        bd = bx * dy - dx * by;
      const aLift = ax * ax + ay * ay + az * az,
        bLift = bx * bx + by * by + bz * bz;
      const cLift = cx * cx + cy * cy + cz * cz,
        dLift = dx * dx + dy * dy + dz * dz;
      const inside =
        cLift * (dz * ab + az * bd + bz * da) -
        dLift * (az * bc - bz * ac + cz * ab) +
        (aLift * (bz * cd - cz * bd + dz * bc) - bLift * (cz * da + dz * ac + az * cd));
      const squares = aLift + bLift + (cLift + dLift);
      if (Math.abs(inside) <= SPHERE_ERROR * squares * squares * Math.sqrt(squares)) break;

      // A branch would be mispredicted half the time, so both outcomes are written and one is counted.
      const gone = +(inside > 0);
      corners[first] = corner ^ ((corner ^ REMOVED) & (0 - gone));
      vacant[vacantCount] = face >> 2;
      queue[tail] = twins[face ^ 1];
      queue[(tail + 1) | 0] = twins[face ^ 2];
      queue[(tail + 2) | 0] = twins[face ^ 3];
      walls[wallCount] = face;
      vacantCount = (vacantCount + gone) | 0;
      tail = (tail + Math.imul(3, gone)) | 0;
      wallCount = (wallCount + 1 - gone) | 0;
    }
    this.head = head;
    this.tail = tail;
    this.wallCount = wallCount;
    this.vacantCount = vacantCount;
  }
}
