import { boundsOf, type Polygon } from '@x/core';
import { areaGeometry, drawParts, type Feature, type Layer } from '@x/io';
import type { Part, Partition } from '@x/parts';
import { blaming, flagError, parseNumber } from './flags.js';
import { mayBeDegrees, readLayer, regionOf } from './inputs.js';
import { loadMethod, type MethodFlags } from './methods.js';
import { prepareOutputs, withProperties } from './outputs.js';
import { withProgress } from './progress.js';
import { namesFile, requirementsOf, type RequirementFlags } from './requirements.js';
import { formatNumber, say, sayTable, sayWarnings, warnAbout } from './terminal.js';
import { readWeights, type WeightFlags } from './weights.js';

export interface SplitFlags extends RequirementFlags, MethodFlags, WeightFlags {
  anchorTolerance?: string;
  dissolve?: boolean;
  planar?: boolean;
  output?: string[];
}

/** A region to split, what messages call it, and the feature that it is. */
interface Subject {
  region: Polygon[];
  place: string;
  source: Feature;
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
  const method = await loadMethod(flags);
  const anchorTolerance = parseNumber(flags.anchorTolerance ?? '0', '--anchor-tolerance');
  const layer = await readLayer(path);
  const { density, shading } = await readWeights(flags);
  const anchorFile = flags.anchors && namesFile(flags.anchors) ? flags.anchors : undefined;
  const write = await prepareOutputs(
    flags.output,
    [path, anchorFile, flags.weights],
    method.extras,
  );
  const subjects = await subjectsOf(layer, path, flags);

  const lots = await withProgress((report) =>
    subjects.flatMap(({ region, place, source }, index) => {
      const onProgress =
        report &&
        ((progress: Parameters<typeof report>[0]): void =>
          report({ ...progress, done: (index + progress.done) / subjects.length }));
      return lotsOf(
        blaming(place, () =>
          method.run(region, requirements, {
            density,
            anchorTolerance,
            onProgress,
            onWarning: warnAbout(place),
          }),
        ),
        source,
      );
    }),
  );

  sayWarnings();
  if (
    !flags.planar &&
    mayBeDegrees(layer, boundsOf(lots.flatMap(({ polygons }) => polygons.flat(2))))
  ) {
    say(
      'note: the coordinates are taken as planar. If they are degrees, areas are not true on the ground.',
    );
  }
  sayLots(lots, density !== undefined);
  const labelled = (lot: Lot, i: number): Lot & { label: string } => ({
    ...lot,
    label: lot.name ?? String(lot.number),
    neighbors: lot.neighbors.map((other) => i + other - lot.number),
  });
  await write({
    layer: () => ({
      features: lots.map((lot) => featureOf(lot, density !== undefined)),
      crs: layer.crs,
    }),
    drawing: () => drawParts(lots.map(labelled), { shading }),
  });
}

async function subjectsOf(
  { features }: Layer,
  path: string,
  { dissolve }: SplitFlags,
): Promise<Subject[]> {
  if (features.length === 0) throw flagError(path, 'there are no features in it.');
  const subjects = features.map((source, index) => {
    const place = features.length > 1 ? `${path}: feature ${index}` : path;
    return { region: regionOf(source, place), place, source };
  });
  if (!dissolve || subjects.length === 1) return subjects;

  // That the features share edges is no fault here, so only other repairs are reported.
  const { Zone } = await import('@x/zones');
  const onWarning = (warning: { code: string; message: string }): void =>
    warning.code === 'overlapping-edges' ? undefined : warnAbout(path)(warning);
  const region = blaming(path, () =>
    Zone.fromRegion(
      subjects.flatMap((subject) => subject.region),
      { onWarning },
    ).toPolygons(),
  );
  return [{ region, place: path, source: { geometry: null, properties: {} } }];
}

function lotsOf({ parts, graph }: Partition, source: Feature): Lot[] {
  return parts.map((part, i) => ({
    ...part,
    source,
    number: i + 1,
    neighbors: graph.mapNeighbors(i, (key) => Number(key) + 1).sort((a, b) => a - b),
  }));
}

function sayLots(lots: Lot[], weighted: boolean): void {
  const rows = lots.map(({ name, number, area, mass, share, polygons }) => [
    name ?? String(number),
    formatNumber(area),
    ...(weighted ? [formatNumber(mass)] : []),
    `${(100 * share).toFixed(3)}%`,
    String(polygons.length),
  ]);
  sayTable(['part', 'area', ...(weighted ? ['mass'] : []), 'share', 'polygons'], rows);
  const miss = lots.reduce(
    (worst, { mass, target }) => Math.max(worst, Math.abs(mass / target - 1)),
    0,
  );
  if (weighted && miss > 1e-6)
    say(
      `Weighted points cannot be cut: the worst part is ${(100 * miss).toPrecision(2)}% off its target.`,
    );
}

function featureOf(
  { source, number, name, area, mass, share, anchor, neighbors, polygons }: Lot,
  weighted: boolean,
): Feature {
  const added = {
    source_id: source.id,
    part: number,
    name,
    area,
    mass: weighted ? mass : undefined,
    share,
    anchor,
    neighbors,
  };
  return { geometry: areaGeometry(polygons), properties: withProperties(source.properties, added) };
}
