/** Groups of the numbers from 0 up to a count, which can be united (union–find). */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    const parents = (this.parents = new Int32Array(count));
    for (let item = 0; item < count; item++) parents[item] = item;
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

  /** `find` for every item. The array is valid until the next `unite`. */
  groups(): Int32Array {
    const { parents } = this;
    for (let item = 0; item < parents.length; item++) {
      if (parents[item] !== item) parents[item] = this.find(item);
    }
    return parents;
  }

  /** Unites two items' groups. Returns false if they were one already. */
  unite(a: number, b: number): boolean {
    const first = this.find(a);
    const second = this.find(b);
    this.parents[second] = first;
    return first !== second;
  }
}
