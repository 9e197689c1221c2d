import { GeometryError, type Position } from '@x/core';
import { linesOf, polygonsOf, type Layer, type Model } from '@x/io';
import { insertLine, Triangulation, type CrossingHeight } from '@x/triangulation';
import { Zone, type Effort } from '@x/zones';
import { asModel, readContent, readLayer, type Content } from './files/inputs.js';
import { prepareOutputs } from './files/outputs.js';
import { blaming, flagError } from './flags.js';
import { enclose, lineLayer } from './meshing/lay-lines.js';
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
import { readZone } from './zone.js';

export interface TriangulateFlags extends ZoneFlags {
  breaklines?: string[];
  boundary?: string;
  crossingHeight?: CrossingHeight;
  keepTriangles?: boolean;
  concave?: string;
  refine?: boolean;
  minAngle?: string;
  maxArea?: string;
  maxEdge?: string;
  maxVertices?: string;
  smooth?: string;
  fixedXy?: boolean;
  smoothConstrained?: boolean;
  unifyGrid?: string;
  optimize?: Effort;
}

const NUMBERS = [
  'concave',
  'minAngle',
  'maxArea',
  'maxEdge',
  'maxVertices',
  'smooth',
  'unifyGrid',
] as const;

type Numbers = Partial<Record<(typeof NUMBERS)[number], number>>;

/** `allot triangulate`: meshes a file, lays breaklines and a boundary into it, and improves what is within. */
export async function triangulate(path: string, flags: TriangulateFlags): Promise<void> {
  const numbers = readNumbers(flags);
  const inputs = [path, flags.boundary].concat(flags.breaklines);
  const write = await prepareOutputs(flags, inputs, undefined, [
    'saved',
    'solids',
    'model',
    'drawing',
  ]);
  const content = await readContent(path, flags, {
    expect: 'points',
    flat: true,
    quiet: ['unused-columns'],
  });
  const model = asModel(content, path);
  const system = await systemOf(
    content.layer ?? { features: [], crs: model.crs, bare: true },
    path,
    flags,
  );
  if (flags.optimize && !model.z)
    throw flagError(
      '--optimize',
      `${path} has no heights. If it is a table, name its three columns with --columns.`,
    );

  let zone = await meshOf(content, model, path, flags);
  if (flags.breaklines || flags.boundary !== undefined) zone = await withLines(zone, system, flags);
  const { concave } = numbers;
  if (concave !== undefined) {
    zone = zone.peel(({ length, isConstrained }) => length > concave && !isConstrained, {
      keepConnected: true,
    });
  }
  if (zone.triangleCount === 0) throw noTriangles(zone, path, flags);
  await improve(zone, path, flags, numbers);

  warnOfMixedUnits(zone, model, path);
  const result = resultOf(zone, system, flags);
  sayWarnings();
  noteUnits(system);
  say(summaryOf(zone, model.z !== undefined));
  await write({
    ...result,
    model: async () => ({ ...(await result.model!()), colors: colorsOf(zone, model) }),
  });
}

function readNumbers(flags: TriangulateFlags): Numbers {
  checkColor(flags);
  const flagOf = (name: string): string => `--${name.replace(/[A-Z]/, '-$&').toLowerCase()}`;
  const numbers: Numbers = Object.fromEntries(
    NUMBERS.map((name) => [name, optionalNumber(flags[name], flagOf(name))]),
  );
  if (numbers.concave! <= 0) throw flagError('--concave', 'give a length above 0.');
  for (const name of ['fixedXy', 'smoothConstrained'] as const) {
    if (flags[name] && flags.smooth === undefined)
      throw flagError(flagOf(name), 'it needs --smooth.');
  }
  return numbers;
}

/** A saved mesh goes on with its zones, and a file of nothing but polygons gives their inside. Any other gives its hull. */
async function meshOf(
  { saved, layer }: Content,
  model: Model,
  path: string,
  flags: TriangulateFlags,
): Promise<Zone> {
  if (saved) {
    const { triangulation, zones } = blaming(path, () => Zone.load(saved));
    return zones.length > 1 ? Zone.union(zones) : (zones[0] ?? Zone.whole(triangulation));
  }
  const { coords, z, segments, triangles } = model;
  if (flags.keepTriangles) {
    if (!triangles) throw flagError('--keep-triangles', `${path} has no triangles.`);
    return blaming(path, () => Zone.fromMesh({ coords, z, triangles }));
  }
  const { crossingHeight } = flags;
  const triangulation = await step(path, (options) =>
    Triangulation.from(coords, { z, constraints: segments, crossingHeight, ...options }),
  );
  const regions = layer?.features.map(({ geometry }) => polygonsOf(geometry)) ?? [];
  if (regions.length === 0 || regions.some((polygons) => polygons.length === 0))
    return Zone.whole(triangulation);
  const region = await step(path, (options) => Zone.union(regions, options));
  return enclose(triangulation, region, (ring) => insertLine(triangulation, ring));
}

async function withLines(
  given: Zone,
  system: CoordinateSystem,
  flags: TriangulateFlags,
): Promise<Zone> {
  const { triangulation } = given;
  // The first mesh may grow with the lines, but any other zone is to keep its area.
  const zone = given.kind === 'whole' ? given : given.toBounded();
  const lay = lineLayer(triangulation, flags.crossingHeight);
  for (const path of flags.breaklines ?? []) {
    const layer = await reconciled(await readLayer(path, flags), path, system, flags);
    blaming(path, () => breaklinesOf(layer).forEach(lay));
  }
  if (flags.boundary === undefined) return zone;
  const region = await readZone(flags.boundary, system, flags);
  const inside = blaming(flags.boundary, () => enclose(triangulation, region, lay));
  return zone.kind === 'whole' ? inside : zone.intersection(inside);
}

function breaklinesOf({ features }: Layer): Position[][] {
  return features.flatMap(({ geometry }, i) => {
    const lines = linesOf(geometry).concat(
      polygonsOf(geometry)
        .flat()
        .map((ring) => ring.concat(ring.slice(0, 1))),
    );
    if (geometry && lines.length === 0)
      throw new GeometryError(
        'invalid-input',
        `feature ${i} is a ${geometry.type}, where a line is needed.`,
      );
    return lines;
  });
}

async function improve(
  zone: Zone,
  path: string,
  flags: TriangulateFlags,
  numbers: Numbers,
): Promise<void> {
  const { minAngle, maxArea, maxEdge, maxVertices, smooth, unifyGrid } = numbers;
  if (flags.refine || (minAngle ?? maxArea ?? maxEdge ?? maxVertices) !== undefined) {
    await step(path, (options) =>
      zone.refine({ minAngle, maxArea, maxEdge, maxVertices, ...options }),
    );
  }
  if (unifyGrid !== undefined) await step(path, () => zone.unifyGrid(unifyGrid));
  if (smooth !== undefined) {
    const style = {
      passes: smooth,
      xy: !flags.fixedXy,
      constrainedHeights: flags.smoothConstrained,
    };
    await step(path, (options) => zone.smooth({ ...style, ...options }));
  }
  if (flags.optimize)
    await step(path, (options) => zone.optimize({ effort: flags.optimize, ...options }));
}

function noTriangles(
  { triangulation }: Zone,
  path: string,
  flags: TriangulateFlags,
): GeometryError {
  if (triangulation.triangleCount === 0)
    return flagError(
      path,
      'there are no triangles. They need three points that are not on one line.',
    );
  if (flags.concave !== undefined)
    return flagError('--concave', 'no triangle is left. Give a greater length.');
  return flagError(flags.boundary ?? path, 'it encloses no triangles.');
}

function warnOfMixedUnits(zone: Zone, { z }: Model, path: string): void {
  if (!z || zone.surfaceArea() < 100 * zone.area()) return;
  const message =
    'the surface is nearly upright, as when x and y are degrees and heights are metres. Project the points first for true slopes and areas.';
  warnAbout(path)({ message });
}

function summaryOf(zone: Zone, hasHeights: boolean): string {
  const { vertices, triangles, area, surfaceArea, minAngle } = zone.statistics();
  const counts = `${counted(vertices, 'vertex', 'vertices')}, ${counted(triangles, 'triangle')}`;
  const surface = hasHeights ? `, surface area ${formatNumber(surfaceArea)}` : '';
  return `${counts}; area ${formatNumber(area)}${surface}; least angle ${Number(minAngle.toPrecision(3))}°.`;
}

/** The colours of the zone's vertices. An added one takes that of the nearest given point. */
function colorsOf(zone: Zone, { coords, colors }: Model): Uint8Array | undefined {
  if (!colors) return undefined;
  let given: Triangulation | undefined;
  const sources = zone
    .vertices()
    .map((id) =>
      2 * id < coords.length
        ? id
        : (given ??= Triangulation.from(coords)).nearest(zone.triangulation.position(id)),
    );
  return new Uint8Array(3 * sources.length).map(
    (_, i) => colors[3 * sources[Math.floor(i / 3)] + (i % 3)],
  );
}
