import { boundsOf } from '@x/core';
import { decodeText, isDegrees, pointsOf, polygonsOf, type Layer, type ReadOptions } from '@x/io';
import { readGeoJson } from '@x/io/geojson';
import { readTable } from '@x/io/table';
import { readTopoJson } from '@x/io/topojson';
import type { Land, Town } from './jobs.js';

/** What some files hold: a region, or else points to stand in for the towns. */
export interface Opened {
  land?: Land;
  towns?: Town[];
  notes: string[];
}

type Reader = (bytes: Uint8Array, options: ReadOptions, files: File[]) => Layer | Promise<Layer>;

const extensionOf = ({ name }: File): string => name.split('.').at(-1)!.toLowerCase();
const stemOf = (name: string): string => name.replace(/\.[^.]*$/, '');
const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

const json: Reader = (bytes, options) =>
  (/"type"\s*:\s*"Topology"/.test(decodeText(bytes)) ? readTopoJson : readGeoJson)(bytes, options);
const ndjson: Reader = async (bytes, options) =>
  (await import('@x/io/ndjson')).readNdjson(bytes, options);

const READERS = new Map<string, Reader>(
  Object.entries<Reader>({
    geojson: json,
    json,
    topojson: json,
    ndjson,
    geojsonl: ndjson,
    csv: readTable,
    tsv: readTable,
    txt: readTable,
    wkt: async (bytes, options) => (await import('@x/io/wkt')).readWkt(bytes, options),
    kml: async (bytes, options) => (await import('@x/io/kml')).readKml(bytes, options),
    kmz: async (bytes, options) => (await import('@x/io/kmz')).readKmz(bytes, options),
    zip: async (bytes, options) =>
      (await import('@x/io/shapefile')).readZippedShapefile(bytes, options),
    async shp(shp, options, files) {
      const [dbf, prj, cpg] = await Promise.all(
        ['dbf', 'prj', 'cpg'].map((extension) => {
          const name = `${stemOf(options.name!)}.${extension}`.toLowerCase();
          const file = files.find((each) => each.name.toLowerCase() === name);
          return file && bytesOf(file);
        }),
      );
      return (await import('@x/io/shapefile')).readShapefile({ shp, dbf, prj, cpg }, options);
    },
  }),
);

/** A layer's points, largest first, weighted by the `field` whose name suggests people, if there is one. */
export function townsOf({ features }: Layer): { towns: Town[]; field?: string } {
  const names = [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))];
  const field = [/^(population|pop|people|weight|count)$/i, /pop(?!up)|weight/i]
    .map((pattern) => names.find((name) => pattern.test(name)))
    .find(Boolean);
  const towns = features.flatMap(({ geometry, properties }, index) => {
    const points = pointsOf(geometry);
    const people = field === undefined ? points.length : Number(properties[field] ?? 0);
    if (points.length > 0 && !(people >= 0))
      throw new Error(
        `The ${field} of point ${index + 1} is "${properties[field!]}". Give a number, zero or more.`,
      );
    return points.map((at) => ({ at, people: people / points.length }));
  });
  return { towns: towns.sort((a, b) => b.people - a.people), field };
}

function landOf({ features, crs, bare }: Layer, name: string): Land | undefined {
  const polygons = features.flatMap(({ geometry }) => polygonsOf(geometry));
  if (polygons.length === 0) return undefined;
  const [minX, minY, maxX, maxY] = boundsOf(polygons.flat(2));
  const fitsGlobe = Math.max(-minX, maxX) <= 180.001 && Math.max(-minY, maxY) <= 90.001;
  return { name, polygons, crs, geographic: crs ? isDegrees(crs) : fitsGlobe && !bare };
}

/** Reads the files that were dropped together, such as the members of a shapefile and a table of towns. */
export async function readFiles(files: File[]): Promise<Opened> {
  const known = files.filter((file) => READERS.has(extensionOf(file)));
  if (known.length === 0)
    throw new Error(
      `${files[0].name} is not a kind of file that this page reads. Use one of: ${[...READERS.keys()].join(', ')}.`,
    );
  const opened: Opened = { notes: [] };
  for (const file of known) {
    const { name } = file;
    const note = (text: string): void => void opened.notes.push(`${name}: ${text}`);
    const read = READERS.get(extensionOf(file))!;
    const layer = await read(
      await bytesOf(file),
      { name, onWarning: ({ message }) => note(message) },
      files,
    );
    const land = landOf(layer, stemOf(name));
    if (land) {
      if (opened.land) note('Left out, since only one file can be the region.');
      opened.land ??= land;
      continue;
    }
    const { towns, field } = townsOf(layer);
    if (towns.length === 0) throw new Error(`${name} has no polygons to divide, and no points.`);
    note(
      field
        ? `Its points are weighted by "${field}".`
        : 'It has no population, so each point counts as one.',
    );
    opened.towns = towns;
  }
  return opened;
}
