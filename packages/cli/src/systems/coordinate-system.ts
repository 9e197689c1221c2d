import { formatValue } from '@x/core';
import { decodeText, DEGREES, isDegrees, positionsOf, type Layer } from '@x/io';
import { readBytes } from '@x/io/node';
import type { Geographic } from '@x/parts';
import type { FormatName } from '../files/formats.js';
import { formatOf, type FileFlags } from '../files/inputs.js';
import { blamed, blaming, flagError } from '../flags.js';
import { say } from '../terminal.js';
import {
  convertLayer,
  converter,
  definitionOf,
  epsgCodeOf,
  isWkt,
  titleOfCrs,
} from './reproject.js';

/** The flags that settle what coordinates mean. */
export interface SystemFlags extends FileFlags {
  geographic?: boolean;
  crs?: string;
}

/** What the coordinates of a command's main input mean. Its output stays in them. */
export interface CoordinateSystem {
  /** What the output is labelled with, and other inputs are converted to. */
  crs?: string;
  geographic: Geographic;
  /** For planar coordinates, if it is known. */
  metresPerUnit?: number;
  /** Whether neither the file nor a flag tells anything of it. */
  isUnknown?: boolean;
  /** What was assumed, and why. */
  note: string;
}

/** The formats whose coordinates are degrees unless they cannot be. */
const WEB_FORMATS: FormatName[] = ['geojson', 'ndjson', 'topojson'];

const WEB_MERCATOR_CODES = [3857, 3785, 900913, 102100, 102113];
const WEB_MERCATOR_TEXT =
  /Pseudo[-_ ]Mercator|Web[_ ]Mercator|Mercator_Auxiliary_Sphere|Popular[_ ]Visualisation|\+proj=webmerc|\+proj=merc\b.*\+b=6378137\b/i;

/** Works out the coordinate system of a layer that was read from `path`. */
export async function systemOf(
  layer: Layer,
  path: string,
  flags: SystemFlags,
): Promise<CoordinateSystem> {
  const crs = flags.crs === undefined ? layer.crs : await statedCrs(flags.crs);
  const degrees = (name: string, why: string): CoordinateSystem => ({
    crs: name,
    geographic: true,
    note: `Coordinates: longitude and latitude, ${why}.`,
  });
  if (crs === undefined) {
    if (flags.geographic) return degrees(DEGREES, 'by --geographic');
    if (flags.planar) return { geographic: false, note: 'Coordinates: planar, by --planar.' };
    if (await impliesDegrees(layer, path, flags))
      return degrees(
        DEGREES,
        'assumed as they are within ±180 and ±90; if they are not, give --planar',
      );
    const hint = isWithinDegrees(layer) ? '; if they are degrees, give --geographic' : '';
    return {
      geographic: false,
      isUnknown: true,
      note: `Coordinates: planar, assumed as the file names no system${hint}.`,
    };
  }

  const title = titleOfCrs(crs);
  const isMercator = WEB_MERCATOR_CODES.includes(epsgCodeOf(crs)!) || WEB_MERCATOR_TEXT.test(crs);
  if (isMercator && !flags.planar)
    return {
      crs,
      geographic: 'web-mercator',
      note: 'Coordinates: Web Mercator, measured on the ground.',
    };
  const definition = isDegrees(crs)
    ? { inDegrees: true, metresPerUnit: 1 }
    : await definitionOf(crs);
  if (definition?.inDegrees && !flags.planar)
    return degrees(crs, `as ${flags.crs ? '--crs' : 'the file'} says`);
  if (flags.geographic)
    return degrees(DEGREES, `by --geographic, although the file names ${title}`);
  if (definition?.inDegrees)
    return { crs, geographic: false, note: 'Coordinates: degrees, taken as planar by --planar.' };
  const metresPerUnit = definition?.metresPerUnit;
  const unit =
    metresPerUnit === 1 ? 'metres' : `units of ${Number(metresPerUnit?.toPrecision(7))} m`;
  return {
    crs,
    geographic: false,
    metresPerUnit,
    note: `Coordinates: planar, in ${title}, ${definition ? `in ${unit}` : 'which is not a system that Allot knows'}.`,
  };
}

/** The system that `--crs` names. An EPSG code passes unchecked, since it may be newer than the list. */
async function statedCrs(text: string): Promise<string> {
  const crs = /\.prj$/i.test(text)
    ? decodeText(await readBytes(text)).trim()
    : text.replace(/^\d+$/, 'EPSG:$&');
  if (epsgCodeOf(crs) || isDegrees(crs) || isWkt(crs) || (await definitionOf(crs))) return crs;
  throw flagError(
    '--crs',
    `${formatValue(text)} is not a coordinate system. Give an EPSG code, a proj string, WKT or a .prj file.`,
  );
}

async function impliesDegrees(layer: Layer, path: string, flags: FileFlags): Promise<boolean> {
  return !layer.bare && WEB_FORMATS.includes(await formatOf(path, flags)) && isWithinDegrees(layer);
}

/** With room for the 180.00000000000006 of real files. */
function isWithinDegrees({ features }: Layer): boolean {
  return features.every(({ geometry }) =>
    positionsOf(geometry).every(([x, y]) => Math.abs(x) <= 180 + 1e-9 && Math.abs(y) <= 90 + 1e-9),
  );
}

/** A further input in the coordinates of the main one. It is converted if the systems of both are known. */
export async function reconciled<Input extends Layer>(
  layer: Input,
  path: string,
  system: CoordinateSystem,
  flags: SystemFlags,
): Promise<Input> {
  const from =
    layer.crs ??
    (system.crs && !flags.planar && (await impliesDegrees(layer, path, flags))
      ? DEGREES
      : undefined);
  const convert = await converterFor(from, path, system);
  return convert ? blaming(path, () => convertLayer(layer, convert, system.crs!)) : layer;
}

/** The conversion that an input needs, if any, of which the user is told. */
export async function converterFor(
  from: string | undefined,
  path: string,
  { crs, isUnknown }: CoordinateSystem,
): Promise<Awaited<ReturnType<typeof converter>> | undefined> {
  const isWgs84 = (name: string): boolean =>
    isDegrees(name) && /CRS:?84|4326|WGS.?(19)?84/i.test(titleOfCrs(name));
  const titleOf = (name: string): string =>
    name === DEGREES ? 'longitude and latitude' : titleOfCrs(name);
  if (from !== undefined && isUnknown)
    say(
      `note: ${path} is in ${titleOf(from)}, but is not converted, as the first file names no system. If that is in another, give --crs.`,
    );
  if (from === undefined || crs === undefined || from === crs || (isWgs84(from) && isWgs84(crs)))
    return undefined;
  const convert = await converter(from, crs).catch((error: unknown) => {
    throw blamed(path, error);
  });
  say(`${path}: converted from ${titleOf(from)} to ${titleOf(crs)}.`);
  return convert;
}
