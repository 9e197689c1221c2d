/** An entry is the offset of the next in its list, a triangle's first half-edge, and its three corners. */
const ENTRY = 5;

/**
 * Triangles that wait to be improved, lowest rank first and otherwise in their order of arrival. Each is
 * kept with its corners, since its slot may hold another by the time that it is due. All ranks are linked
 * lists in one pool, whose used entries are taken again while they are still in the cache.
 */
export class TriangleQueue {
  size = 0;
  private pool = new Int32Array(64 * ENTRY);
  /** Offset 0 stands for no entry. */
  private end = ENTRY;
  private free = 0;
  private readonly heads: Int32Array;
  private readonly tails: Int32Array;
  private lowest = 0;

  constructor(rankCount: number) {
    this.heads = new Int32Array(rankCount);
    this.tails = new Int32Array(rankCount);
  }

  push(rank: number, first: number, origins: Int32Array): void {
    const at = this.free || this.newEntry();
    const { pool, heads, tails } = this;
    this.free = pool[at];
    pool[at] = 0;
    pool[at + 1] = first;
    pool[at + 2] = origins[first];
    pool[at + 3] = origins[first + 1];
    pool[at + 4] = origins[first + 2];
    if (heads[rank] === 0) heads[rank] = at;
    else pool[tails[rank]] = at;
    tails[rank] = at;
    this.size++;
    if (rank < this.lowest) this.lowest = rank;
  }

  /** The first half-edge of the next triangle that still exists, or -1. */
  pop(origins: Int32Array): number {
    const { pool, heads } = this;
    while (this.size > 0) {
      while (heads[this.lowest] === 0) this.lowest++;
      const at = heads[this.lowest];
      heads[this.lowest] = pool[at];
      pool[at] = this.free;
      this.free = at;
      this.size--;
      const first = pool[at + 1];
      if (
        origins[first + 2] === pool[at + 4] &&
        origins[first] === pool[at + 2] &&
        origins[first + 1] === pool[at + 3]
      )
        return first;
    }
    return -1;
  }

  private newEntry(): number {
    if (this.end === this.pool.length) {
      const larger = new Int32Array(2 * this.end);
      larger.set(this.pool);
      this.pool = larger;
    }
    return (this.end += ENTRY) - ENTRY;
  }
}
