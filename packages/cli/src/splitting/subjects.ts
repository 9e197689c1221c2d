import { GeometryError } from '@x/core';
import type { Feature, Layer } from '@x/io';
import type { FeatureEntry } from '@x/io/ndjson';

import { formatOf, regionOf, streamFeatures } from '../files/inputs.js';
import { nameOfInput } from '../files/open-input.js';
import { checkField, commonProperties, propertyOf } from '../files/properties.js';
import { readRegions } from '../files/shapes.js';
import { flagError } from '../flags.js';
import { systemOf, type CoordinateSystem, type SystemFlags } from '../systems/coordinate-system.js';
import type { Order } from './splitter.js';

/** A feature of the input, and what is to be split of it or why that cannot be done. */
export interface Subject {
  source: Feature;
  order?: Order;
  error?: string;
}

export interface SubjectFlags extends SystemFlags {
  dissolve?: boolean;
  countFrom?: string;
}

const NO_FEATURE: Feature = { geometry: null, properties: {} };

function subjectOf(source: Feature, place: string, { countFrom }: SubjectFlags): Subject {
  try {
    const count = countFrom === undefined ? undefined : propertyOf(source, countFrom);
    return { source, order: { region: regionOf(source, place), place, count } };
  } catch (error) {
    if (!(error instanceof GeometryError)) throw error;
    return { source, error: error.message };
  }
}

/** All the features of a file, or with `--dissolve` their union. */
export async function readSubjects(
  path: string,
  flags: SubjectFlags,
): Promise<{ subjects: Subject[]; system: CoordinateSystem }> {
  const faults = new Map<number, string>();
  const name = nameOfInput(path);
  const layer = await (flags.dissolve
    ? readRegions(path, flags)
    : readLeniently(path, flags, faults));
  const { features } = layer;
  if (features.length === 0) throw flagError(name, 'there are no features in it.');
  if (flags.countFrom !== undefined && faults.size === 0)
    checkField(features, flags.countFrom, name);
  const system = await systemOf(layer, path, flags);
  const placeOf = (index: number): string =>
    features.length > 1 ? `${name}: feature ${index}` : name;
  if (!flags.dissolve || features.length === 1) {
    const subjects = features.map((source, index) =>
      faults.has(index)
        ? { source, error: faults.get(index) }
        : subjectOf(source, placeOf(index), flags),
    );
    return { subjects, system };
  }
  const source = { geometry: null, properties: commonProperties(features) };
  const count = flags.countFrom === undefined ? undefined : propertyOf(source, flags.countFrom);
  if (flags.countFrom !== undefined && count === undefined)
    throw flagError(
      '--count-from',
      `the features to be united differ in ${flags.countFrom}. Give -n.`,
    );
  const region = features.flatMap((feature, index) => regionOf(feature, placeOf(index)));
  return { subjects: [{ source, order: { region, place: name, count, united: true } }], system };
}

/** Reads a file in which a feature that cannot be read has no geometry, and its error in `faults`. */
async function readLeniently(
  path: string,
  flags: SubjectFlags,
  faults: Map<number, string>,
): Promise<Layer> {
  if ((await formatOf(path, flags)) !== 'ndjson')
    return readRegions(path, flags, {
      onBadFeature: (index, { message }) => faults.set(index, message),
    });
  const layer: Layer = { features: [] };
  for await (const { index, feature, crs, error } of entriesOf(path, flags)) {
    if (error) faults.set(index, error.message);
    layer.features.push(feature ?? NO_FEATURE);
    layer.crs ??= crs;
  }
  return layer;
}

/** The lines of a file, with errors that name their feature. All must be in the system of the first. */
async function* entriesOf(path: string, flags: SubjectFlags): AsyncGenerator<FeatureEntry> {
  let first: { crs?: string } | undefined;
  for await (const entry of streamFeatures(path, flags)) {
    const { index, line, feature, crs } = entry;
    if (feature) first ??= { crs };
    const fault =
      entry.error?.message.replace(`${nameOfInput(path)}: `, '') ??
      (crs === undefined || crs === first?.crs
        ? undefined
        : `line ${line}: its crs is not that of the first feature.`);
    yield fault
      ? { index, line, error: flagError(`${nameOfInput(path)}: feature ${index}`, fault) }
      : entry;
  }
}

/** The features of newline-delimited GeoJSON as they arrive. The first with a shape tells the coordinate system. */
export async function streamSubjects(
  path: string,
  flags: SubjectFlags,
): Promise<{ subjects: AsyncIterable<Subject>; system: CoordinateSystem }> {
  const name = nameOfInput(path);
  const entries = entriesOf(path, flags);
  const toSubject = ({ index, feature, error }: FeatureEntry): Subject =>
    feature
      ? subjectOf(feature, `${name}: feature ${index}`, flags)
      : { source: NO_FEATURE, error: error.message };
  const early: Subject[] = [];
  let layer: Layer = { features: [] };
  while (!early.at(-1)?.order) {
    const { done, value } = await entries.next();
    if (done) break;
    // Only its error is needed of a feature that cannot be split.
    const subject = toSubject(value);
    early.push(subject.order ? subject : { ...subject, source: NO_FEATURE });
    if (subject.order) layer = { features: [subject.source], crs: value.crs };
  }
  async function* all(): AsyncGenerator<Subject> {
    yield* early;
    for await (const entry of entries) yield toSubject(entry);
  }
  return { subjects: all(), system: await systemOf(layer, path, flags) };
}
