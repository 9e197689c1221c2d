import { boundsOf } from '@x/core';
import { areaGeometry, drawParts, type Feature } from '@x/io';
import { divide } from '@x/partition-hl';
import type { Part } from '@x/parts';
import { blaming, flagError, parseNumber } from './flags.js';
import { readLayer, regionOf } from './inputs.js';
import { prepareOutputs, withProperties } from './outputs.js';
import { namesFile, requirementsOf, type RequirementFlags } from './requirements.js';
import { formatNumber, say, sayTable, sayWarnings, warnAbout } from './terminal.js';

export interface SplitFlags extends RequirementFlags {
  anchorTolerance?: string;
  method: 'hl';
  straighten: boolean;
  planar?: boolean;
  output?: string[];
}

/** A part, with the feature that it was cut from. It and its neighbours are numbered from 1 within that. */
interface Lot extends Part {
  source: Feature;
  number: number;
  neighbors: number[];
}

/** `allot split`: cuts each feature of a file into the parts that the flags ask for. */
export async function split(path: string, flags: SplitFlags): Promise<void> {
  const requirements = await requirementsOf(flags);
  const anchorTolerance = parseNumber(flags.anchorTolerance ?? '0', '--anchor-tolerance');
  const { features, crs } = await readLayer(path);
  const write = await prepareOutputs(flags.output, [
    path,
    ...(flags.anchors && namesFile(flags.anchors) ? [flags.anchors] : []),
  ]);
  if (features.length === 0) throw flagError(path, 'there are no features in it.');

  const lots = features.flatMap((source, index): Lot[] => {
    const place = features.length > 1 ? `${path}: feature ${index}` : path;
    const region = regionOf(source, place);
    const options = { anchorTolerance, straighten: flags.straighten, onWarning: warnAbout(place) };
    const { parts, graph } = blaming(place, () => divide(region, requirements, options));
    return parts.map((part, i) => ({
      ...part,
      source,
      number: i + 1,
      neighbors: graph.mapNeighbors(i, (key) => Number(key) + 1).sort((a, b) => a - b),
    }));
  });

  sayWarnings();
  const [minX, minY, maxX, maxY] = boundsOf(lots.flatMap(({ polygons }) => polygons.flat(2)));
  if (!flags.planar && !crs && Math.max(-minX, maxX) <= 180 && Math.max(-minY, maxY) <= 90) {
    say(
      'note: the coordinates are taken as planar. If they are degrees, the shares are not true on the ground.',
    );
  }
  sayTable(
    ['part', 'area', 'share', 'polygons'],
    lots.map(({ name, number, area, share, polygons }) => [
      name ?? String(number),
      formatNumber(area),
      `${(100 * share).toFixed(3)}%`,
      String(polygons.length),
    ]),
  );
  await write({
    layer: () => ({ features: lots.map(featureOf), crs }),
    drawing: () =>
      drawParts(
        lots.map((lot, i) => ({
          ...lot,
          label: lot.name ?? String(lot.number),
          neighbors: lot.neighbors.map((other) => i + other - lot.number),
        })),
      ),
  });
}

function featureOf({
  source,
  number,
  name,
  area,
  share,
  anchor,
  neighbors,
  polygons,
}: Lot): Feature {
  const added = { source_id: source.id, part: number, name, area, share, anchor, neighbors };
  return { geometry: areaGeometry(polygons), properties: withProperties(source.properties, added) };
}
