import { DEGREES, isDegrees, type Layer } from '@x/io';
import { boundsOfHeld } from '../files/inputs.js';
import { blamed, blaming, flagError } from '../flags.js';
import { say, warnAbout } from '../terminal.js';
import { impliesDegrees, type CoordinateSystem, type SystemFlags } from './coordinate-system.js';
import { titleOfCrs } from './definitions.js';
import { converter, convertLayer, type Convert } from './reproject.js';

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
  if (from === undefined && system.geographic === true && isProjected(layer)) {
    const advice =
      'Name its system with allot convert --crs, in a copy that is GeoJSON or a shapefile.';
    throw flagError(
      path,
      `it names no system, and is not in degrees as the first file is. ${advice}`,
    );
  }
  const convert = await converterFor(from, path, system);
  return convert ? blaming(path, () => convertLayer(layer, convert, system.crs!)) : layer;
}

function isProjected(layer: Layer): boolean {
  return boundsOfHeld(layer).some((value) => Math.abs(value) > 360 && Number.isFinite(value));
}

/** The conversion that an input needs, if any, of which the user is told. */
export async function converterFor(
  from: string | undefined,
  path: string,
  { crs, isUnknown }: CoordinateSystem,
): Promise<Convert | undefined> {
  const isWgs84 = (name: string): boolean =>
    isDegrees(name) && /^longitude|4326|WGS.?(19)?84/i.test(titleOfCrs(name));

  if (from !== undefined && isUnknown)
    say(
      `note: ${path} is in ${titleOfCrs(from)}, but is not converted, as the first file names no system. If that is in another, give --crs.`,
    );
  if (from === undefined || crs === undefined || from === crs || (isWgs84(from) && isWgs84(crs)))
    return undefined;
  const convert = await converter(from, crs, warnAbout(path)).catch((error: unknown) => {
    throw blamed(path, error);
  });
  say(`${path}: converted from ${titleOfCrs(from)} to ${titleOfCrs(crs)}.`);
  return convert;
}
