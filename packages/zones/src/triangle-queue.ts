/**
 * Triangles that wait to be improved, lowest rank first and otherwise in their order of arrival. Each
 * is kept with its corners, since its slot may hold another by the time that it is due.
 */
export class TriangleQueue {
  size = 0;
  private readonly ranks: { entries: Int32Array; head: number; tail: number }[] = [];
  private lowest = 0;

  push(rank: number, first: number, origins: Int32Array): void {
    while (this.ranks.length <= rank)
      this.ranks.push({ entries: new Int32Array(16), head: 0, tail: 0 });
    const line = this.ranks[rank];
    if (line.tail === line.entries.length) {
      const waiting = line.entries.subarray(line.head);
      if (2 * line.head < line.tail) line.entries = new Int32Array(2 * line.tail);
      line.entries.set(waiting);
      line.tail = waiting.length;
      line.head = 0;
    }
    const { entries, tail } = line;
    entries[tail] = first;
    for (let corner = 0; corner < 3; corner++) entries[tail + 1 + corner] = origins[first + corner];
    line.tail += 4;
    this.size++;
    if (rank < this.lowest) this.lowest = rank;
  }

  /** The first half-edge of the next triangle that still exists, or -1. */
  pop(origins: Int32Array): number {
    while (this.size > 0) {
      const line = this.ranks[this.lowest];
      const { entries, head } = line;
      if (head === line.tail) {
        this.lowest++;
        continue;
      }
      line.head += 4;
      this.size--;
      const first = entries[head];
      if (
        origins[first + 2] === entries[head + 3] &&
        origins[first] === entries[head + 1] &&
        origins[first + 1] === entries[head + 2]
      )
        return first;
    }
    return -1;
  }
}
