/** Groups of the numbers from 0 up to a count, which can be united (union–find). */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count).map((_, i) => i);
  }

  /** The number that stands for an item's group. */
  find(item: number): number {
    const { parents } = this;
    let at = item;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Unites two items' groups. Returns false if they were one already. */
  unite(a: number, b: number): boolean {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[second] = first;
    return first !== second;
  }
}
