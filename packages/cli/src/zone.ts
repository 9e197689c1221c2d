import { areaGeometry, type Layer } from '@x/io';
import { Zone } from '@x/zones';
import { formatOf, readContent, readLayer, regionOf } from './files/inputs.js';
import { prepareOutputs } from './files/outputs.js';
import type { Form } from './files/writers.js';
import { blaming, parseNumber } from './flags.js';
import {
  checkColor,
  counted,
  noteUnits,
  optionalNumber,
  resultOf,
  step,
  type ZoneFlags,
} from './meshing/zone-result.js';
import { reconciled, systemOf, type CoordinateSystem } from './systems/coordinate-system.js';
import { formatNumber, say, sayWarnings, warnAbout } from './terminal.js';

export type Operation = 'union' | 'intersection' | 'difference' | 'xor';

export interface OffsetFlags extends ZoneFlags {
  distance: string;
  mergeAngle?: string;
  angleStep?: string;
}

const OFFERS: Form[] = ['layer', 'solids', 'model', 'drawing', 'saved'];

/** `allot zone union` and its kin: each file is a region or, if there is just one, each of its features. */
export async function combine(
  operation: Operation,
  paths: string[],
  flags: ZoneFlags,
): Promise<void> {
  checkColor(flags);
  const write = await prepareOutputs(flags, paths, undefined, OFFERS);
  const [first, ...others] = paths;
  const layer = await readShapes(first, flags);
  const system = await systemOf(layer, first, flags);
  const operands = others.length > 0 ? [uniteLayer(layer, first)] : zonesOf(layer, first);
  for (const path of others) operands.push(await readZone(path, system, flags));
  const zone = await step(first, (options) => Zone[operation](operands, options));
  report(zone, system);
  await write(resultOf(zone, system, flags));
}

/** `allot zone offset`: all the polygons of a file, grown or shrunk. */
export async function offset(path: string, flags: OffsetFlags): Promise<void> {
  checkColor(flags);
  const distance = parseNumber(flags.distance, '--distance');
  const mergeAngle = optionalNumber(flags.mergeAngle, '--merge-angle');
  const angleStep = optionalNumber(flags.angleStep, '--angle-step');
  const write = await prepareOutputs(flags, [path], undefined, OFFERS);
  const layer = await readShapes(path, flags);
  const system = await systemOf(layer, path, flags);
  const given = uniteLayer(layer, path);
  const zone = await step(path, (options) =>
    given.offset(distance, { mergeAngle, angleStep, ...options }),
  );
  if (system.geographic === true) {
    const message = `the distance is taken as ${distance} degrees. For metres, give a projected file.`;
    warnAbout(path)({ message });
  }
  report(zone, system);
  await write(resultOf(zone, system, flags));
}

/** All the polygons of a further file as one zone, in the coordinates of the main one. */
export async function readZone(
  path: string,
  system: CoordinateSystem,
  flags: ZoneFlags,
): Promise<Zone> {
  return uniteLayer(await reconciled(await readShapes(path, flags), path, system, flags), path);
}

/** `readLayer`, but a saved mesh gives a feature for each of its zones, or for all of it if it has none. */
async function readShapes(path: string, flags: ZoneFlags): Promise<Layer> {
  if ((await formatOf(path, flags)) !== 'allot') return readLayer(path, flags);
  const saved = (await readContent(path, flags)).saved!;
  const { triangulation, zones } = blaming(path, () => Zone.load(saved));
  const features = (zones.length > 0 ? zones : [Zone.whole(triangulation)])
    .filter((zone) => zone.triangleCount > 0)
    .map((zone) => ({ geometry: areaGeometry(zone.toPolygons()), properties: {} }));
  return { features, crs: saved.crs };
}

function uniteLayer(layer: Layer, path: string): Zone {
  const zones = zonesOf(layer, path);
  return zones.length === 1 ? zones[0] : Zone.union(zones);
}

/** A repaired zone for each feature. One without a geometry is left out, with a warning. */
function zonesOf({ features }: Layer, path: string): Zone[] {
  return features.flatMap((feature, i) => {
    const place = features.length > 1 ? `${path}: feature ${i}` : path;
    if (!feature.geometry) {
      warnAbout(place)({ message: 'there is no geometry, so it was left out.' });
      return [];
    }
    const polygons = regionOf(feature, place);
    return [blaming(place, () => Zone.fromRegion(polygons, { onWarning: warnAbout(place) }))];
  });
}

function report(zone: Zone, system: CoordinateSystem): void {
  const polygons = zone.toPolygons();
  const holes = polygons.flat().length - polygons.length;
  sayWarnings();
  noteUnits(system);
  if (polygons.length === 0) return say('The result is empty.');
  say(
    `${counted(polygons.length, 'polygon')}, ${counted(holes, 'hole')}; area ${formatNumber(zone.area())}.`,
  );
}
