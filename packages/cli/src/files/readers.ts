import type { Layer, Model, Raster } from '@x/io';
import type { AllotFile } from '@x/io/allot';
import type { GeoJsonOptions } from '@x/io/geojson';
import { bytesOf, checkTextSize } from '@x/io/internal';
import { readBytes } from '@x/io/node';
import type { TableLayerOptions } from '@x/io/table';
import type { FileFlags } from '../commands/file-options.js';
import { flagError, parseList } from '../flags.js';
import { warnAbout } from '../terminal.js';
import { titleOf, type FormatName } from './formats.js';
import { findSidecar, type Input } from './open-input.js';

/** What a file holds, in the one form that suits its format. */
export interface Content {
  format: FormatName;
  layer?: Layer;
  model?: Model;
  raster?: Raster;
  saved?: AllotFile;
}

/** What a command would like to get, where a format leaves a choice. */
export interface Wanted
  extends Pick<GeoJsonOptions, 'expect' | 'onBadFeature'>, Pick<TableLayerOptions, 'heights'> {
  /** A table's points as flat arrays, without its other columns. */
  flat?: boolean;
  /** The names of columns in a table that needs no coordinates. */
  known?: readonly string[];
  /** The codes of warnings that are of no concern. */
  quiet?: readonly string[];
}

type Options = TableLayerOptions & Wanted & { layer?: string; size?: number };
type Reader = (input: Input, options: Options) => Promise<Omit<Content, 'format'>>;

const bytes = (input: Input): Promise<Uint8Array> => bytesOf(input.take());

function text(input: Input): Promise<Uint8Array> {
  checkTextSize(input.size ?? 0, input);
  return bytes(input);
}

async function sidecar({ path }: Input, extension: string): Promise<Uint8Array | undefined> {
  const found = await findSidecar(path, extension);
  return found === undefined ? undefined : readBytes(found);
}

const table: Reader = async (input, options) => {
  const { readRecords, readTable, readTablePoints } = await import('@x/io/table');
  if (options.flat) return { model: await readTablePoints(input.take(), options) };
  const content = await text(input);
  return {
    layer: options.known
      ? readRecords(content, options.known, options)
      : readTable(content, options),
  };
};

function fade(raw?: 2 | 3): Reader {
  return async (input, options) => ({
    model: await (await import('@x/io/fade')).readFade(input.take(), { ...options, raw }),
  });
}

const READERS: Partial<Record<FormatName, Reader>> = {
  geojson: async (input, options) => ({
    layer: (await import('@x/io/geojson')).readGeoJson(await text(input), options),
  }),
  ndjson: async (input, options) => ({
    layer: await (await import('@x/io/ndjson')).readNdjson(input.take(), options),
  }),
  topojson: async (input, options) => ({
    layer: (await import('@x/io/topojson')).readTopoJson(await text(input), options),
  }),
  wkt: async (input, options) => ({
    layer: (await import('@x/io/wkt')).readWkt(await text(input), options),
  }),
  kml: async (input, options) => ({
    layer: (await import('@x/io/kml')).readKml(await text(input), options),
  }),
  kmz: async (input, options) => ({
    layer: (await import('@x/io/kmz')).readKmz(await bytes(input), options),
  }),
  zip: async (input, options) => ({
    layer: (await import('@x/io/shapefile')).readZippedShapefile(await bytes(input), options),
  }),
  async shp(input, options) {
    const shp = await bytes(input);
    const [dbf, prj, cpg] = await Promise.all(
      ['.dbf', '.prj', '.cpg'].map((each) => sidecar(input, each)),
    );
    if (!dbf)
      warnAbout(input.name)({
        message: 'There is no .dbf file beside it, so its shapes have no properties.',
      });
    return {
      layer: (await import('@x/io/shapefile')).readShapefile({ shp, dbf, prj, cpg }, options),
    };
  },
  csv: table,
  tsv: table,
  xy: table,
  xyz: table,
  txt: table,
  ply: async (input, options) => ({
    model: await (await import('@x/io/ply')).readPly(input.take(), options),
  }),
  obj: async (input, options) => ({
    model: await (await import('@x/io/obj')).readObj(input.take(), options),
  }),
  las: async (input, options) => ({
    model: await (await import('@x/io/las')).readLas(input.take(), options),
  }),
  fade: fade(),
  'raw-xy': fade(2),
  'raw-xyz': fade(3),
  async asc(input, options) {
    const raster = (await import('@x/io/ascii-grid')).readAsciiGrid(await text(input), options);
    const prj = await sidecar(input, '.prj');
    const crs = prj && (await import('@x/io')).decodeText(prj).trim();
    // Old grids have a .prj of keywords, which is not WKT.
    return { raster: crs?.includes('[') ? { ...raster, crs } : raster };
  },
  async geotiff(input, options) {
    const band = /^\d+$/.test(options.layer ?? '') ? Number(options.layer) : undefined;
    return {
      raster: await (
        await import('@x/io/geotiff')
      ).readGeoTiff(await bytes(input), { ...options, band }),
    };
  },
  allot: async (input, options) => ({
    saved: (await import('@x/io/allot')).readAllot(await bytes(input), options),
  }),
};

/** Reads an input with the reader of its format, which is loaded only now. */
export async function read(input: Input, flags: FileFlags, wanted: Wanted): Promise<Content> {
  const { name, format, size } = input;
  const reader = READERS[format];
  if (!reader) throw flagError(name, `Allot writes ${titleOf(format)}, but does not read it.`);
  const columns = flags.columns === undefined ? undefined : parseList(flags.columns);
  if (columns && columns.length !== 2 && columns.length !== 3)
    throw flagError('--columns', 'name two columns, such as east,north, or three with the height.');
  const options: Options = {
    ...wanted,
    name,
    size,
    columns,
    layer: flags.layer,
    encoding: flags.encoding,
    decimal: flags.decimal && (flags.decimal === 'comma' ? ',' : '.'),
    onWarning: (warning) =>
      wanted.quiet?.includes(warning.code) ? undefined : warnAbout(name)(warning),
  };
  return { format, ...(await reader(input, options)) };
}
