/**
 * Which of the caller's constraints run along each edge. A mark names a list: entry `i + 1` is the
 * constraint `i` alone, later entries join two lists, and a negative mark reads its list backwards.
 * Lists never change, so the pieces of a split edge share one, and a mesh without overlapping
 * constraints stores nothing here.
 */
export class ConstraintLists {
  private readonly joins: number[] = [];

  /** `ends` has the two vertices of each constraint. */
  constructor(readonly ends: Int32Array) {}

  get count(): number {
    return this.ends.length / 2;
  }

  /** The mark for both lists. Either may be 0, the empty list. */
  join(first: number, second: number): number {
    if (first === 0 || second === 0) return first + second;
    return this.count + this.joins.push(first, second) / 2;
  }

  /** The earliest constraint on a list. */
  first(mark: number): number {
    let earliest = Infinity;
    this.forEach(mark, (constraint) => (earliest = Math.min(earliest, constraint)));
    return earliest;
  }

  /** Visits a list. `forward` says whether the constraint runs the way of the marked half-edge. */
  forEach(mark: number, visit: (constraint: number, forward: boolean) => void): void {
    const pending = [mark];
    for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
      const index = Math.abs(entry) - 1;
      const at = 2 * (index - this.count);
      if (at < 0) visit(index, entry > 0);
      else pending.push(Math.sign(entry) * this.joins[at + 1], Math.sign(entry) * this.joins[at]);
    }
  }
}
