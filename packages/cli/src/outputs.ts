import { extname } from 'node:path';
import type { Drawing, Layer } from '@x/io';
import { writeGeoJson } from '@x/io/geojson';
import { checkOutputPaths, writeFiles, type Output } from '@x/io/node';
import { writeSvg } from '@x/io/svg';
import { flagError } from './flags.js';
import { say } from './terminal.js';

/** A command's result, as data and as a picture. Each is made only if it is asked for. */
export interface Result {
  layer: () => Layer;
  drawing: () => Drawing;
}

type Writer = (result: Result) => string;

const asGeoJson: Writer = (result) => writeGeoJson(result.layer());
const WRITERS = new Map<string, Writer>([
  ['.geojson', asGeoJson],
  ['.json', asGeoJson],
  ['.svg', (result) => writeSvg(result.drawing())],
]);

/** Checks the output paths before any work is done, and returns the function that writes them. */
export async function prepareOutputs(
  paths: readonly string[] = ['-'],
  inputs: readonly (string | undefined)[],
  extras: () => Output[] = () => [],
): Promise<(result: Result) => Promise<void>> {
  const files = paths
    .filter((path) => path !== '-')
    .map((path) => {
      const writer = WRITERS.get(extname(path).toLowerCase());
      if (!writer)
        throw flagError(
          '-o',
          `cannot tell the format of ${path}. End its name in one of ${[...WRITERS.keys()].join(', ')}.`,
        );
      return { path, writer };
    });
  await checkOutputPaths(
    [...files, ...extras()].map(({ path }) => path),
    inputs.filter((path) => path !== undefined),
  );

  return async (result) => {
    const outputs = [
      ...files.map(({ path, writer }) => ({ path, content: writer(result) })),
      ...extras(),
    ];
    await writeFiles(outputs);
    for (const { path } of outputs) say(`Wrote ${path}`);
    if (paths.includes('-')) process.stdout.write(asGeoJson(result));
  };
}

/** A feature's own properties and new ones. An old one whose name is needed gets `source_` before it. */
export function withProperties(
  own: Record<string, unknown>,
  added: Record<string, unknown>,
): Record<string, unknown> {
  const kept = Object.entries(own).map(([key, value]) => {
    let name = key;
    if (added[key] !== undefined && Object.hasOwn(added, key)) {
      while (Object.hasOwn(own, name)) name = `source_${name}`;
    }
    return [name, value];
  });
  return Object.fromEntries([
    ...kept,
    ...Object.entries(added).filter(([, value]) => value !== undefined),
  ]);
}
