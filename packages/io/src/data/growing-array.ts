type Numbers = Float64Array | Float32Array | Uint32Array;

const FIRST_BLOCK = 1 << 8;
const LARGEST_BLOCK = 1 << 20;

/** A typed array that takes memory as values arrive, so that no header is trusted with its size. */
export class GrowingArray<Values extends Numbers> {
  length = 0;
  private readonly full: Values[] = [];
  private block: Values;
  private used = 0;

  constructor(private readonly Type: new (length: number) => Values) {
    this.block = new Type(FIRST_BLOCK);
  }

  push(value: number): void {
    if (this.used === this.block.length) {
      this.full.push(this.block);
      this.block = new this.Type(Math.min(LARGEST_BLOCK, 2 * this.used));
      this.used = 0;
    }
    this.block[this.used++] = value;
    this.length++;
  }

  /** The values in one array. Call it once, at the end. */
  finish(): Values {
    const values = new this.Type(this.length);
    let at = 0;
    for (const block of [...this.full.splice(0), this.block.subarray(0, this.used)]) {
      values.set(block, at);
      at += block.length;
    }
    return values;
  }
}
