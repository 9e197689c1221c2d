import { boundsOf, boundsOfCoords, type Bounds } from '@x/core';
import {
  arrangePoints,
  drawLayer,
  drawModel,
  drawZones,
  isDegrees,
  mapPositions,
  positionsOf,
  zoneSolids,
  type Layer,
  type PointLayout,
} from '@x/io';
import type { FormatName } from './files/formats.js';
import { asModel, formatOf, readContent, type Content } from './files/inputs.js';
import { outputFormats, prepareOutputs, type Result } from './files/outputs.js';
import { WRITERS, type Form } from './files/writers.js';
import { systemOf, type SystemFlags } from './systems/coordinate-system.js';

export interface ConvertFlags extends SystemFlags {
  points?: PointLayout;
  list?: 'points' | 'ring';
}

/** Formats that are read as features, so that their properties can be kept. */
const WITH_PROPERTIES: FormatName[] = [
  'geojson',
  'ndjson',
  'topojson',
  'wkt',
  'kml',
  'kmz',
  'shp',
  'zip',
  'csv',
  'tsv',
  'txt',
];

/** `allot convert`: writes what a file holds in other formats, as far as each can hold it. */
export async function convert(path: string, flags: ConvertFlags): Promise<void> {
  const format = await formatOf(path, flags);
  const targets = outputFormats(flags).map((each) => each ?? 'geojson');
  const takes = (form: Form): boolean => targets.some((target) => WRITERS[target]?.[form]);
  const asFeatures =
    WITH_PROPERTIES.includes(format) && !flags.points && (takes('layer') || takes('drawing'));
  const offers: Form[] =
    format === 'allot'
      ? ['saved', 'solids', 'model', 'drawing']
      : [asFeatures ? 'layer' : 'model', 'model', 'drawing'];
  const write = await prepareOutputs(flags, [path], undefined, offers);

  const expect =
    flags.list === 'ring' ? 'polygons' : (flags.list ?? (asFeatures ? 'either' : 'points'));
  // Whoever asks for a format that holds only points knows that it has no other columns.
  const quiet = takes('layer') ? [] : ['unused-columns'];
  const content = await readContent(path, flags, {
    expect,
    heights: true,
    flat: !asFeatures,
    quiet,
  });
  const held = (content.layer ?? content.model ?? content.raster ?? content.saved)!;
  if (held.crs === undefined || flags.crs !== undefined || flags.geographic) {
    const layer = content.layer ?? { features: [], crs: held.crs, bare: true };
    held.crs = (await systemOf(layer, path, flags)).crs;
  }
  if (content.layer && targets.every((target) => target === 'xy' || target === 'raw-xy'))
    flatten(content.layer);
  await write(resultOf(content, path, flags));
}

function boundsOfLayer({ features }: Layer): Bounds {
  return boundsOf(features.flatMap(({ geometry }) => positionsOf(geometry)));
}

function flatten({ features }: Layer): void {
  for (const feature of features)
    feature.geometry &&= mapPositions(feature.geometry, ([x, y]) => [x, y]);
}

function resultOf(content: Content, path: string, { points }: ConvertFlags): Result {
  const { layer, saved } = content;
  return {
    layer: () => layer!,
    saved: () => saved!,
    model: () => arrangePoints(asModel(content, path), points),
    solids: () =>
      zoneSolids(saved!, saved!.zones, { nonZoneColor: '#d9dde1', constraintColor: '#b3362b' }),
    drawing() {
      if (layer) return drawLayer(layer, { aspect: aspectOf(layer.crs, boundsOfLayer(layer)) });
      const model = asModel(content, path);
      const aspect = aspectOf(model.crs, boundsOfCoords(model.coords));
      return saved
        ? drawZones(saved, saved.zones, { full: true, aspect })
        : drawModel(model, { aspect });
    },
  };
}

/** Away from the equator, a degree of longitude is the shorter. */
function aspectOf(crs: string | undefined, [, minY, , maxY]: Bounds): number {
  return crs && isDegrees(crs) ? Math.max(0.1, Math.cos(((minY + maxY) * Math.PI) / 360) || 1) : 1;
}
