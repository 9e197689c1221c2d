import type { SavedMesh } from '@x/core';
import crc32 from 'crc-32';
import { viewOf } from './bytes/source.js';
import { fileError } from './checks/file-error.js';
import { checkSaved } from './checks/saved-checks.js';
import type { ReadOptions } from './data/layer.js';

/** What Allot's own format holds: a triangulation with its zones, and their coordinate system. */
export interface AllotFile extends SavedMesh {
  crs?: string;
}

/** The high bit and the CR LF show whether a transfer has treated the file as text. */
const MAGIC = [0x89, 0x41, 0x4c, 0x4c, 0x4f, 0x54, 0x0d, 0x0a];
const VERSION = 1;
const [HEADER_BYTES, CHECKSUM_BYTES] = [24, 4];

const TYPES = { f64: Float64Array, i32: Int32Array, u32: Uint32Array, u8: Uint8Array };
type TypeName = keyof typeof TYPES;
type Values = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** The JSON that follows the header. In `mesh`, `{ $array: n }` stands for the nth array. */
interface Contents {
  arrays: { type: TypeName; length: number }[];
  mesh: unknown;
}

const padded = (length: number): number => 8 * Math.ceil(length / 8);

/** A saved mesh in Allot's own format, from which `readAllot` gives it back bit for bit. */
export function writeAllot(saved: AllotFile): Uint8Array {
  checkSaved(saved, 'writeAllot');
  const arrays: Values[] = [];
  const entries: Contents['arrays'] = [];
  const mesh = JSON.stringify(saved, (_, value: unknown) => {
    const type = (Object.keys(TYPES) as TypeName[]).find((name) => value instanceof TYPES[name]);
    if (!type) return value;
    entries.push({ type, length: (value as Values).length });
    return { $array: arrays.push(value as Values) - 1 };
  });
  const json = new TextEncoder().encode(`{"arrays":${JSON.stringify(entries)},"mesh":${mesh}}`);

  let at = HEADER_BYTES + padded(json.length);
  const end = arrays.reduce((sum, { byteLength }) => sum + padded(byteLength), at);
  const bytes = new Uint8Array(end + CHECKSUM_BYTES);
  const view = viewOf(bytes);
  bytes.set(MAGIC);
  view.setUint32(8, VERSION, true);
  view.setUint32(12, json.length, true);
  view.setBigUint64(16, BigInt(bytes.length), true);
  bytes.set(json, HEADER_BYTES);
  for (const { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT } of arrays) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    swapIfBigEndian(bytes.subarray(at, at + byteLength), BYTES_PER_ELEMENT);
    at += padded(byteLength);
  }
  view.setInt32(end, crc32.buf(bytes.subarray(0, end)), true);
  return bytes;
}

/** Reads Allot's own format. The arrays are checked for their types, lengths and ranges, and share no memory with `bytes`. */
export function readAllot(bytes: Uint8Array, options: ReadOptions = {}): AllotFile {
  checkFrame(bytes, options);
  const jsonEnd = HEADER_BYTES + viewOf(bytes).getUint32(12, true);
  try {
    const contents = JSON.parse(
      new TextDecoder().decode(bytes.subarray(HEADER_BYTES, jsonEnd)),
    ) as Contents;
    const arrays = readArrays(contents, bytes.subarray(padded(jsonEnd), -CHECKSUM_BYTES));
    const saved = JSON.parse(
      JSON.stringify(contents.mesh),
      (_, value: { $array?: number } | null) =>
        value?.$array === undefined ? value : arrays[value.$array],
    ) as AllotFile;
    checkSaved(saved, 'its contents do not agree');
    return saved;
  } catch (error) {
    throw fileError(
      options,
      `the file is damaged: ${(error as Error).message.replace(/\.$/, '')}.`,
    );
  }
}

function checkFrame(bytes: Uint8Array, options: ReadOptions): void {
  if (MAGIC.some((byte, i) => bytes[i] !== byte))
    throw fileError(options, "this is not Allot's own format, or was copied as if it were text.");
  if (bytes.length < HEADER_BYTES + CHECKSUM_BYTES)
    throw fileError(options, 'the file is cut short: it ends within its header.');
  const view = viewOf(bytes);
  const [version, length] = [view.getUint32(8, true), Number(view.getBigUint64(16, true))];
  if (version !== VERSION)
    throw fileError(
      options,
      `it is in version ${version} of the format, and this release reads up to ${VERSION}. Update Allot.`,
    );
  if (bytes.length !== length) {
    const fault = bytes.length < length ? 'cut short' : 'too long';
    throw fileError(options, `the file is ${fault}: it has ${bytes.length} bytes for ${length}.`);
  }
  if (
    view.getInt32(length - CHECKSUM_BYTES, true) !== crc32.buf(bytes.subarray(0, -CHECKSUM_BYTES))
  )
    throw fileError(options, 'the file is damaged: its checksum does not match.');
}

function readArrays({ arrays }: Contents, body: Uint8Array): Values[] {
  let at = 0;
  const values = arrays.map(({ type, length }, index) => {
    const width = Object.hasOwn(TYPES, type) ? TYPES[type].BYTES_PER_ELEMENT : NaN;
    if (!(Number.isInteger(length) && length >= 0 && at + length * width <= body.length))
      throw new RangeError(`array ${index} does not fit in it`);
    const copy = new Uint8Array(body.subarray(at, at + length * width));
    at += padded(copy.length);
    swapIfBigEndian(copy, width);
    return new TYPES[type](copy.buffer);
  });
  if (at !== body.length) throw new RangeError('its arrays do not add up to its length');
  return values;
}

function swapIfBigEndian(bytes: Uint8Array, width: number): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] === 1) return;
  for (let at = 0; at < bytes.length; at += width) bytes.subarray(at, at + width).reverse();
}
