import type { ReadOptions } from '../data/layer.js';

/** A file's content, whole or in pieces: from a Node stream, a web stream or a writer, for example. */
export type Source =
  | Uint8Array
  | string
  | Iterable<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>
  | ReadableStream<Uint8Array>;

/** A file's content in pieces, made as they are asked for. `new Blob([...chunks])` joins them. */
export type Chunks = Iterable<Uint8Array | string>;

/** The options of the readers that take a `Source`. */
export interface StreamOptions extends ReadOptions {
  /** The length of a stream in bytes, if known. A header that promises more is then refused at once. */
  size?: number;
}

/** Whole files are handed on in pieces of this size, so that they take the same path as streams. */
const PIECE = 1 << 18;

/** The bytes of a source, piece by piece. */
export async function* piecesOf(source: Source): AsyncGenerator<Uint8Array, void> {
  const isWhole = typeof source === 'string' || source instanceof Uint8Array;
  const chunks = isWhole ? [source] : 'getReader' in source ? readStream(source) : source;
  for await (const chunk of chunks) {
    const bytes = typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk;
    for (let at = 0; at < bytes.length; at += PIECE) yield bytes.subarray(at, at + PIECE);
  }
}

// Not every browser can iterate over its own streams.
async function* readStream(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.releaseLock();
  }
}

/** Pieces joined into one array. A single piece is not copied. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

/** All the bytes of a source. */
export async function bytesOf(source: Source): Promise<Uint8Array> {
  if (source instanceof Uint8Array) return source;
  const pieces = [];
  for await (const piece of piecesOf(source)) pieces.push(piece);
  return joinBytes(pieces);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** How many lines or records make one chunk of output. */
const BATCH = 4096;

/** `count` lines of text, in chunks. */
export function* linesFor(count: number, lineAt: (index: number) => string): Generator<string> {
  for (let start = 0; start < count; start += BATCH) {
    let text = '';
    for (let i = start; i < Math.min(count, start + BATCH); i++) text += `${lineAt(i)}\n`;
    yield text;
  }
}

/** `count` binary records of `size` bytes each, in chunks. */
export function* recordsFor(
  count: number,
  size: number,
  fill: (view: DataView, at: number, index: number) => void,
): Generator<Uint8Array> {
  for (let start = 0; start < count; start += BATCH) {
    const bytes = new Uint8Array(Math.min(BATCH, count - start) * size);
    const view = viewOf(bytes);
    for (let at = 0; at < bytes.length; at += size) fill(view, at, start + at / size);
    yield bytes;
  }
}

/** Many short texts, joined into chunks. */
export function* batched(texts: Iterable<string>): Generator<string> {
  let batch = '';
  for (const text of texts) {
    batch += text;
    if (batch.length < PIECE) continue;
    yield batch;
    batch = '';
  }
  if (batch !== '') yield batch;
}
