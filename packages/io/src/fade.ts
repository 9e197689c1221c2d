import { GeometryError } from '@x/core';
import { withReader, type ByteReader } from './bytes/byte-reader.js';
import { recordsFor, type Chunks, type Source, type StreamOptions } from './bytes/source.js';
import { fileError } from './checks/file-error.js';
import { GrowingArray } from './data/growing-array.js';
import { ModelBuilder } from './data/model-builder.js';
import { checkModel, type Model } from './data/model.js';
import { sequence } from './data/point-ids.js';

/** How a file of Fade's starts. */
export interface FadeOptions {
  /** For a file of points without a header: how many doubles each has. */
  raw?: 2 | 3;
}

/** For each type: how many points an item has, and how many doubles a point may have. */
const TYPES = new Map([
  [20, { points: 1, widths: [2, 3] }],
  [30, { points: 1, widths: [3] }],
  [21, { points: 2, widths: [2] }],
  [31, { points: 2, widths: [3] }],
]);

const HEADER_BYTES = 12;

/** Reads Fade's binary points (types 20 and 30) or segments (21 and 31), which get two points each. */
export async function readFade(
  source: Source,
  options: FadeOptions & StreamOptions = {},
): Promise<Model> {
  checkRaw(options, 'readFade');
  return withReader(source, options, async (reader) => {
    if (options.raw) {
      const values = await readDoubles(reader);
      if (reader.available === 0 && values.length % options.raw === 0)
        return pointsOf(values, options.raw, options);
      const fault = `${reader.offset + reader.available} bytes are not a whole number of points of ${options.raw} doubles`;
      throw fileError(options, `${fault}. It has a header, or is cut short.`);
    }

    const type = (await reader.has(4)) ? reader.view.getInt32(0, true) : 0;
    const { points, widths } = TYPES.get(type) ?? refuseType(options);
    await reader.need(HEADER_BYTES, 'its header');
    const count = Number(reader.view.getBigUint64(4, true));
    const items = `${count} ${points === 1 ? 'points' : 'segments'}`;
    reader.at = HEADER_BYTES;
    reader.expect(8 * count * points * widths[0], items);
    const values = await readDoubles(reader);
    const width = widths.find((each) => values.length === count * points * each);
    if (width === undefined || reader.available > 0) {
      const fault =
        values.length < count * points * widths.at(-1)! ? 'is cut short' : 'is too long';
      throw fileError(
        options,
        `the file ${fault}: it has ${values.length} doubles for ${items} of type ${type}.`,
      );
    }
    const model = pointsOf(values, width, options);
    // Points in the plane are padded with zeros.
    if (type === 20 && model.z?.every((z) => z === 0)) delete model.z;
    return points === 1 ? model : { ...model, segments: sequence(2 * count) };
  });
}

function refuseType(options: StreamOptions): never {
  throw fileError(
    options,
    "it does not start with Fade's type 20, 21, 30 or 31. If it has no header, give --from raw-xy or --from raw-xyz.",
  );
}

function checkRaw({ raw }: FadeOptions, caller: string): void {
  if (raw !== undefined && raw !== 2 && raw !== 3)
    throw new GeometryError('invalid-option', `${caller}: raw is ${raw}. Give 2 or 3.`);
}

async function readDoubles(reader: ByteReader): Promise<Float64Array> {
  const values = new GrowingArray(Float64Array);
  while (await reader.has(8))
    for (; reader.available >= 8; reader.at += 8)
      values.push(reader.view.getFloat64(reader.at, true));
  return values.finish();
}

function pointsOf(values: Float64Array, width: number, options: StreamOptions): Model {
  const builder = new ModelBuilder(options);
  for (let i = 0; i < values.length; i += width)
    builder.addPoint(values[i], values[i + 1], width === 3 ? values[i + 2] : undefined);
  return builder.finish();
}

/**
 * A model's segments as type 21, or 31 with heights. If it has no `segments`, its points as type 30,
 * or without heights as type 20, with a z of 0. With `raw`, its points and no header.
 */
export function writeFade(model: Model, options: FadeOptions = {}): Chunks {
  checkRaw(options, 'writeFade');
  checkModel(model, 'writeFade');
  const { coords, z } = model;
  const segments = options.raw ? undefined : model.segments;
  const width = options.raw ?? (segments && !z ? 2 : 3);
  const points = segments?.length ?? coords.length / 2;
  return {
    *[Symbol.iterator]() {
      yield* recordsFor(options.raw ? 0 : 1, HEADER_BYTES, (view) => {
        view.setInt32(0, (z ? 30 : 20) + (segments ? 1 : 0), true);
        view.setBigUint64(4, BigInt(segments ? points / 2 : points), true);
      });
      yield* recordsFor(points, 8 * width, (view, at, i) => {
        const id = segments ? segments[i] : i;
        view.setFloat64(at, coords[2 * id], true);
        view.setFloat64(at + 8, coords[2 * id + 1], true);
        if (z && width === 3) view.setFloat64(at + 16, z[id], true);
      });
    },
  };
}
