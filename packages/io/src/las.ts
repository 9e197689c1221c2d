import { withReader, type ByteReader } from './bytes/byte-reader.js';
import { viewOf, type Source, type StreamOptions } from './bytes/source.js';
import { fileError } from './checks/file-error.js';
import { ModelBuilder } from './data/model-builder.js';
import type { Model } from './data/model.js';
import { crsOfKeys } from './systems/geo-keys.js';

/** For each point format, the least size of a point, and where its colour is (0 for nowhere). */
const SIZES = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
const COLOR_AT = [0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30];

const [HEADER_BYTES, LONG_HEADER_BYTES] = [227, 375];
const [WKT_RECORD, KEYS_RECORD] = [2112, 34735];

interface Header {
  format: number;
  pointSize: number;
  count: number;
  pointsAt: number;
  scales: number[];
  offsets: number[];
  /** The records of metadata before the points, and those after them. */
  records: number;
  laterRecords: number;
  laterRecordsAt: number;
}

/** Reads the points of LAS 1.0 to 1.4, with their heights, colours and coordinate system. */
export async function readLas(source: Source, options: StreamOptions = {}): Promise<Model> {
  return withReader(source, options, async (reader) => {
    const header = await readHeader(reader, options);
    const { format, count, pointSize, pointsAt, laterRecords, laterRecordsAt } = header;
    const [[sx, sy, sz], [ox, oy, oz]] = [header.scales, header.offsets];
    let crs = await readCrs(reader, header.records, false);
    if (reader.offset > pointsAt) throw fileError(options, 'its header runs into its points.');
    await reader.skip(pointsAt - reader.offset, 'its header');

    const builder = new ModelBuilder(options);
    const color = COLOR_AT[format];
    await reader.each(count, pointSize, 'point', (view, at) => {
      builder.addPoint(
        view.getInt32(at, true) * sx + ox,
        view.getInt32(at + 4, true) * sy + oy,
        view.getInt32(at + 8, true) * sz + oz,
      );
      if (color === 0) return;
      builder.addColor(
        view.getUint16(at + color, true),
        view.getUint16(at + color + 2, true),
        view.getUint16(at + color + 4, true),
      );
    });
    if (count === 0 && laterRecords === 0 && (await reader.has(pointSize)))
      throw fileError(
        options,
        'its header counts no points, yet there are some. It was not written to the end.',
      );
    if (crs === undefined && laterRecords > 0 && laterRecordsAt >= reader.offset) {
      await reader.skip(laterRecordsAt - reader.offset, 'its metadata');
      crs = await readCrs(reader, laterRecords, true);
    }

    const { colors, ...model } = builder.finish();
    // Scanners without a camera leave the colours black.
    return { ...model, ...(colors?.some(Boolean) && { colors }), ...(crs && { crs }) };
  });
}

async function readHeader(reader: ByteReader, options: StreamOptions): Promise<Header> {
  if (!(await reader.has(4)) || textOf(reader.bytes.subarray(0, 4)) !== 'LASF')
    throw fileError(options, 'this is not LAS: it does not start with "LASF".');
  await reader.need(HEADER_BYTES, 'its header');
  const size = Math.max(HEADER_BYTES, reader.view.getUint16(94, true));
  await reader.need(size, 'its header');
  const { view } = reader;
  reader.at = size;

  const [format, pointSize] = [view.getUint8(104), view.getUint16(105, true)];
  if (format >= 64)
    throw fileError(
      options,
      'its points are compressed (LAZ). Decompress it first, with laszip or PDAL.',
    );
  if (!(pointSize >= SIZES[format]))
    throw fileError(options, `LAS has no point format ${format} of ${pointSize} bytes.`);
  const doubles = (at: number): number[] =>
    [0, 8, 16].map((step) => view.getFloat64(at + step, true));
  if (doubles(131).slice(0, 2).includes(0))
    throw fileError(options, 'its header has a scale of 0.');
  const isLong = view.getUint8(25) >= 4 && size >= LONG_HEADER_BYTES;
  return {
    format,
    pointSize,
    count: (isLong && Number(view.getBigUint64(247, true))) || view.getUint32(107, true),
    pointsAt: view.getUint32(96, true),
    scales: doubles(131),
    offsets: doubles(155),
    records: view.getUint32(100, true),
    laterRecords: isLong ? view.getUint32(243, true) : 0,
    laterRecordsAt: isLong ? Number(view.getBigUint64(235, true)) : 0,
  };
}

/** Reads through records of metadata. Where there are both, WKT counts for more than GeoTIFF keys. */
async function readCrs(
  reader: ByteReader,
  count: number,
  isLong: boolean,
): Promise<string | undefined> {
  const headSize = isLong ? 60 : 54;
  reader.expect(count * headSize, `${count} records of metadata`);
  let wkt, named;
  for (let i = 0; i < count; i++) {
    await reader.need(headSize, 'its metadata');
    const { view, at } = reader;
    const isProjection = textOf(reader.bytes.subarray(at + 2, at + 18)) === 'LASF_Projection';
    const id = view.getUint16(at + 18, true);
    const size = isLong ? Number(view.getBigUint64(at + 20, true)) : view.getUint16(at + 20, true);
    reader.at += headSize;
    if (isProjection && size < 1 << 20) {
      await reader.need(size, 'its metadata');
      const content = reader.bytes.subarray(reader.at, reader.at + size);
      if (id === WKT_RECORD) wkt = textOf(content).trim();
      if (id === KEYS_RECORD) named = crsOfDirectory(viewOf(content));
    }
    await reader.skip(size, 'its metadata');
  }
  return wkt || named;
}

function crsOfDirectory(view: DataView): string | undefined {
  const keys = new Map<number, number>();
  for (let at = 8; at + 8 <= view.byteLength; at += 8)
    keys.set(view.getUint16(at, true), view.getUint16(at + 6, true));
  return crsOfKeys(keys.get(1024), keys.get(3072), keys.get(2048));
}

function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).split('\0', 1)[0];
}
