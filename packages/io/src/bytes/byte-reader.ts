import type { GeometryError } from '@x/core';
import { fileError } from '../checks/file-error.js';
import { joinBytes, piecesOf, viewOf, type Source, type StreamOptions } from './source.js';

/** A window that moves along a source. What lies before `at` is let go whenever more is fetched. */
export class ByteReader {
  bytes: Uint8Array = new Uint8Array(0);
  view = viewOf(this.bytes);
  at = 0;
  private passed = 0;
  private readonly size?: number;
  private readonly pieces: AsyncGenerator<Uint8Array, void>;

  constructor(
    source: Source,
    private readonly options: StreamOptions,
  ) {
    this.pieces = piecesOf(source);
    this.size = source instanceof Uint8Array ? source.length : options.size;
  }

  /** The bytes in the window that have not been read. */
  get available(): number {
    return this.bytes.length - this.at;
  }

  /** How far into the source `at` is. */
  get offset(): number {
    return this.passed + this.at;
  }

  /** Fetches until `count` bytes are available, and tells whether there were as many. */
  async has(count: number): Promise<boolean> {
    if (this.available >= count) return true;
    const pieces = [this.bytes.subarray(this.at)];
    for (let length = this.available; length < count;) {
      const { done, value } = await this.pieces.next();
      if (done) break;
      pieces.push(value);
      length += value.length;
    }
    this.passed += this.at;
    this.bytes = joinBytes(pieces);
    this.view = viewOf(this.bytes);
    this.at = 0;
    return this.available >= count;
  }

  /** As `has`, but too few bytes are an error. `place` is what they belong to: `its header`. */
  async need(count: number, place: string): Promise<void> {
    if (!(await this.has(count))) throw this.cutShort(`it ends within ${place}`);
  }

  /** Throws if the source is known to have fewer than `count` bytes left for `what`: `9 points`. */
  expect(count: number, what: string): void {
    if (this.size === undefined || count <= this.size - this.offset) return;
    throw this.cutShort(
      `its header promises ${what}, which cannot fit in ${this.size - this.offset} bytes`,
    );
  }

  /** Moves on by `count` bytes, without holding them. */
  async skip(count: number, place: string): Promise<void> {
    for (let left = count; left > 0;) {
      await this.need(1, place);
      const step = Math.min(left, this.available);
      this.at += step;
      left -= step;
    }
  }

  /** Calls `visit` with the place in `view` of each of `count` records of `size` bytes. */
  async each(
    count: number,
    size: number,
    noun: string,
    visit: (view: DataView, at: number) => void,
  ): Promise<void> {
    this.expect(count * size, `${count} ${noun}s`);
    for (let index = 0; index < count; index++) {
      if (this.available < size) await this.need(size, `${noun} ${index} of ${count}`);
      visit(this.view, this.at);
      this.at += size;
    }
  }

  /** All that has not been read, as a source for another reader. */
  async *rest(): AsyncGenerator<Uint8Array> {
    yield this.bytes.subarray(this.at);
    yield* this.pieces;
  }

  /** Lets go of the source. */
  async close(): Promise<void> {
    await this.pieces.return();
  }

  private cutShort(fault: string): GeometryError {
    return fileError(this.options, `the file is cut short: ${fault}.`);
  }
}

/** Runs `read` on a source, and lets go of that whatever happens. */
export async function withReader<Result>(
  source: Source,
  options: StreamOptions,
  read: (reader: ByteReader) => Promise<Result>,
): Promise<Result> {
  const reader = new ByteReader(source, options);
  try {
    return await read(reader);
  } finally {
    await reader.close();
  }
}
