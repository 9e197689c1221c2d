import { parseDbf, parseShp } from 'shpjs';
import { decodeText } from './decode-text.js';
import { fileError } from './file-error.js';
import type { Geometry, Layer, ReadOptions } from './layer.js';

/** The files of a shapefile, by their extensions. */
export interface ShapefileParts {
  shp: Uint8Array;
  dbf?: Uint8Array;
  prj?: Uint8Array;
  cpg?: Uint8Array;
}

const FILE_CODE = 9994;
const HEADER_BYTES = 100;

/** Reads shapes with their attributes. Coordinates stay in the file's system, which `crs` gives as WKT. */
export function readShapefile(
  { shp, dbf, prj, cpg }: ShapefileParts,
  options: ReadOptions = {},
): Layer {
  const view = (bytes: Uint8Array): DataView =>
    new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (shp.length < HEADER_BYTES || view(shp).getInt32(0) !== FILE_CODE)
    throw fileError(options, 'this is not a shapefile.');
  const declared = 2 * view(shp).getUint32(24);
  if (shp.length < declared)
    throw fileError(
      options,
      `the file is cut short: it has ${shp.length} of its ${declared} bytes.`,
    );
  if (
    dbf &&
    (dbf.length < 32 ||
      dbf.length <
        view(dbf).getUint16(8, true) +
          view(dbf).getUint32(4, true) * Math.max(1, view(dbf).getUint16(10, true)))
  ) {
    throw fileError(options, 'its .dbf file is cut short.');
  }

  let shapes, records;
  try {
    shapes = parseShp(shp) as (Geometry | null)[];
    records = dbf && parseDbf(dbf, cpg && decodeText(cpg).trim());
  } catch (error) {
    throw fileError(options, `the shapefile is damaged: ${(error as Error).message}.`);
  }
  if (records && records.length !== shapes.length) {
    throw fileError(
      options,
      `it has ${shapes.length} shapes, but its .dbf file has ${records.length} records.`,
    );
  }
  const features = shapes.map((shape, i) => ({
    geometry:
      shape && 'coordinates' in shape
        ? ({ type: shape.type, coordinates: shape.coordinates } as Geometry)
        : null,
    properties: records?.[i] ?? {},
  }));
  return prj ? { features, crs: decodeText(prj).trim() } : { features };
}
