import { GeometryError } from '@x/core';
import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { fileError } from './checks/file-error.js';
import { limitError, MAX_CELLS } from './checks/limits.js';
import { isSoundLzw } from './checks/lzw.js';
import type { ReadOptions } from './data/layer.js';
import type { Raster } from './data/raster.js';
import { crsOfKeys } from './systems/geo-keys.js';

/** Options of `readGeoTiff`. */
export interface GeoTiffOptions extends ReadOptions {
  /** The band to read, from 1. It is needed if there are several. */
  band?: number;
}

/** Reads one band of a GeoTIFF, with its scale and offset applied. */
export async function readGeoTiff(
  bytes: Uint8Array,
  options: GeoTiffOptions = {},
): Promise<Raster> {
  if (!/^(II[*+]\0|MM\0[*+])/.test(String.fromCharCode(...bytes.subarray(0, 4))))
    throw fileError(options, 'this is not a TIFF file.');
  try {
    const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
    await checkBlocks(image, bytes, options);
    const [width, height] = [image.getWidth(), image.getHeight()];
    const { x, y, dx, dy, crs } = placeOf(image, options);
    const values = await readBand(image, options);
    // Most files run from the top down.
    if (dy > 0) {
      values.reverse();
      for (let row = 0; row < height; row++)
        values.subarray(row * width, (row + 1) * width).reverse();
    }
    const bounds = [
      x,
      Math.min(y, y + height * dy),
      x + width * dx,
      Math.max(y, y + height * dy),
    ] as const;
    return { bounds, width, height, values, ...(crs && { crs }) };
  } catch (error) {
    if (error instanceof GeometryError) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw fileError(options, `the TIFF is damaged, cut short or of an unusual kind: ${cause}.`);
  }
}

const LZW = 5;

async function checkBlocks(
  image: GeoTIFFImage,
  bytes: Uint8Array,
  options: ReadOptions,
): Promise<void> {
  const { length } = bytes;
  const isLzw = image.fileDirectory.getValue('Compression') === LZW;
  const [width, height] = [image.getWidth(), image.getHeight()];
  const [tileWidth, tileHeight] = [image.getTileWidth(), image.getTileHeight()];
  if (Math.max(width * height, tileWidth * tileHeight) > MAX_CELLS)
    throw limitError(
      options,
      `it has ${width} × ${height} cells, more than ${MAX_CELLS}. Crop it first.`,
    );
  const kind = image.isTiled ? 'Tile' : 'Strip';
  const starts = (await image.fileDirectory.loadValue(`${kind}Offsets`)) ?? [];
  const sizes = (await image.fileDirectory.loadValue(`${kind}ByteCounts`)) ?? [];
  const blocks = Math.ceil(width / tileWidth) * Math.ceil(height / tileHeight);
  if (!(blocks > 0 && starts.length >= blocks && sizes.length === starts.length))
    throw fileError(options, `the TIFF is damaged: it has no data for ${width} × ${height} cells.`);
  for (let i = 0; i < starts.length; i++) {
    const end = Number(starts[i]) + Number(sizes[i]);
    if (end > length)
      throw fileError(options, `the file is cut short: it has ${length} of at least ${end} bytes.`);
    if (isLzw && !isSoundLzw(bytes.subarray(Number(starts[i]), end)))
      throw fileError(options, `the TIFF is damaged: block ${i} cannot be decompressed.`);
  }
}

/** The outer corner of the first cell, and the steps to the next column and row. */
function placeOf(
  image: GeoTIFFImage,
  options: ReadOptions,
): { x: number; y: number; dx: number; dy: number; crs?: string } {
  const tie = image.fileDirectory.getValue('ModelTiepoint');
  const scale = image.fileDirectory.getValue('ModelPixelScale');
  const matrix = image.fileDirectory.getValue('ModelTransformation');
  const place =
    tie && scale
      ? [tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1], scale[0], -scale[1]]
      : matrix && [matrix[3], matrix[7], matrix[0], matrix[5]];
  if (!place) throw fileError(options, 'this TIFF does not say where on the map it lies.');
  const [x, y, dx, dy] = place;
  if (matrix?.[1] || matrix?.[4] || !(dx > 0 && dy !== 0) || !place.every(Number.isFinite))
    throw fileError(options, 'its grid is turned or mirrored. Warp it so that north is up.');
  const keys = image.getGeoKeys() ?? {};
  // The place may be that of the first cell's centre.
  const inset = keys.GTRasterTypeGeoKey === 2 ? 0.5 : 0;
  const crs =
    crsOfKeys(keys.GTModelTypeGeoKey, keys.ProjectedCSTypeGeoKey, keys.GeographicTypeGeoKey) ??
    wktIn(`${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`);
  return { x: x - inset * dx, y: y - inset * dy, dx, dy, crs };
}

/** Where a projection has no code, ArcGIS and GDAL put its WKT in a citation. */
function wktIn(citation: string): string | undefined {
  return /ESRI PE String = (PROJCS\[[^|]*\])/.exec(citation)?.[1];
}

async function readBand(image: GeoTIFFImage, options: GeoTiffOptions): Promise<Float64Array> {
  const bands = image.getSamplesPerPixel();
  const band = options.band ?? (bands === 1 ? 1 : 0);
  if (!(Number.isInteger(band) && band >= 1 && band <= bands))
    throw fileError(
      options,
      `it has ${bands === 1 ? 'one band' : `${bands} bands`}. Choose one with --layer, from 1.`,
    );
  const [samples] = await image.readRasters({ samples: [band - 1] });
  const metadata = await image.getGDALMetadata(band - 1);
  const [scale, offset] = [Number(metadata?.SCALE ?? 1), Number(metadata?.OFFSET ?? 0)];
  const stated = image.getGDALNoData() ?? NaN;
  const noData = samples instanceof Float32Array ? Math.fround(stated) : stated;
  const values = new Float64Array(samples);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    values[i] = value === noData || !Number.isFinite(value) ? NaN : value * scale + offset;
  }
  return values;
}
