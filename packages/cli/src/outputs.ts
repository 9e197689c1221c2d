import { rm } from 'node:fs/promises';
import { format as joinPath, parse } from 'node:path';
import { formatValue } from '@x/core';
import type { Feature } from '@x/io';
import { checkOutputPaths, StagedFile, writeFiles, type Output } from '@x/io/node';
import type { FileFlags } from './commands/file-options.js';
import { blamed, flagError } from './flags.js';
import { extensionsOf, formatNamed, formatOfPath, titleOf, type FormatName } from './formats.js';
import { findSidecar } from './open-input.js';
import { say, sayWarnings, warnAbout } from './terminal.js';
import { WRITERS, type Form, type Forms, type Writer, type Written } from './writers.js';

/** A command's result, in each form that it offered. Each is made only if it is asked for. */
export type Result = { [Name in Form]?: () => Forms[Name] | Promise<Forms[Name]> };

/** An output: `-` for stdout, or a file. */
interface Plan {
  path: string;
  format: FormatName;
  form: Form;
}

const SHAPEFILE_PARTS = ['.shx', '.dbf', '.prj', '.cpg'];

/** The format of each output. `--to` overrides an extension only if there is one output. */
export function outputFormats({ output = ['-'], to }: FileFlags): (FormatName | undefined)[] {
  const stated = to === undefined ? undefined : formatNamed(to);
  if (to !== undefined && !stated)
    throw flagError(
      '--to',
      `there is no format ${formatValue(to)}. Name it by its extension, such as csv, kml or svg.`,
    );
  return output.map((path) =>
    output.length === 1 ? (stated ?? formatOfPath(path)) : (formatOfPath(path) ?? stated),
  );
}

function planOutputs(flags: FileFlags, offers: readonly Form[]): Plan[] {
  const formOf = (format: FormatName): Form | undefined =>
    offers.find((form) => WRITERS[format]?.[form]);
  const possible = (Object.keys(WRITERS) as FormatName[]).filter(formOf);
  const paths = flags.output ?? ['-'];
  if (paths.indexOf('-') !== paths.lastIndexOf('-'))
    throw flagError('-o', 'stdout is named twice.');
  return outputFormats(flags).map((stated, i) => {
    const path = paths[i];
    const format = stated ?? (path !== '-' ? undefined : formOf('geojson') ? 'geojson' : 'vtk');
    const form = format && formOf(format);
    if (path === '-' && format === 'shp')
      throw flagError('--to', 'a shapefile is several files. Give --to zip for stdout.');
    if (form) return { path, format, form };
    const fault = format
      ? `this result cannot be written as ${titleOf(format)}`
      : `cannot tell the format of ${path}`;
    const place = path === '-' ? '--to' : format ? path : 'output';
    throw flagError(place, `${fault}. Choose from ${extensionsOf(possible)}.`);
  });
}

function beside(path: string, ext: string): string {
  const { dir, name, ext: own } = parse(path);
  return joinPath({ dir, name, ext: own === '.SHP' ? ext.toUpperCase() : ext });
}

/** Throws if an output would replace an input, or a file that belongs to one. */
async function checkPaths(
  outputs: string[],
  inputs: readonly (string | undefined)[],
): Promise<void> {
  if (outputs.length === 0) return;
  const guarded = [];
  for (const path of inputs.filter((each) => each !== undefined)) {
    guarded.push(path === '-' ? '/dev/stdin' : path);
    if (!['shp', 'asc'].includes(formatOfPath(path)!)) continue;
    for (const extension of SHAPEFILE_PARTS) guarded.push(await findSidecar(path, extension));
  }
  await checkOutputPaths(
    outputs,
    guarded.filter((path) => path !== undefined),
  );
}

/**
 * Checks the outputs before any work is done, and returns the function that writes them. Each takes
 * the first of the `offers` that its format can hold. `extras` are more files to write with them.
 */
export async function prepareOutputs(
  flags: FileFlags,
  inputs: readonly (string | undefined)[],
  extras: () => Output[] = () => [],
  offers: readonly Form[] = ['layer', 'drawing'],
): Promise<(result: Result) => Promise<void>> {
  const plans = planOutputs(flags, offers);
  const paths = plans.flatMap(({ path, format }) =>
    path === '-'
      ? []
      : [path, ...(format === 'shp' ? SHAPEFILE_PARTS : []).map((each) => beside(path, each))],
  );
  await checkPaths([...paths, ...extras().map(({ path }) => path)], inputs);

  return async (result) => {
    const made = new Map<Form, unknown>();
    const outputs: Output[] = [];
    for (const { path, format, form } of plans) {
      if (!made.has(form)) made.set(form, await result[form]!());
      const writer = WRITERS[format]![form] as Writer<unknown>;
      const name = path === '-' ? 'stdout' : path;
      const target = { path, flags, onWarning: warnAbout(name) };
      const written = await writer(made.get(form), target).catch((error: unknown) => {
        throw blamed(name, error);
      });
      outputs.push(...filesOf(path, written));
    }
    const files = [...outputs.filter(({ path }) => path !== '-'), ...extras()];
    const controller = new AbortController();
    const release = onInterrupt(() => controller.abort());
    await writeFiles(files, controller).finally(release);
    // An earlier shapefile of the same name must not lend its coordinate system to this one.
    for (const path of paths)
      if (!files.some((file) => file.path === path)) await rm(path, { force: true });
    sayWarnings();
    for (const { path } of files) say(`Wrote ${path}`);
    for (const { path, content } of outputs) if (path === '-') await print(content);
  };
}

function filesOf(path: string, written: Written): Output[] {
  if (typeof written === 'string' || !('parts' in written)) return [{ path, content: written }];
  return Object.entries(written.parts).map(([extension, content]) => ({
    path: extension === 'shp' ? path : beside(path, `.${extension}`),
    content,
  }));
}

/** Writes to stdout no faster than it is read, and tells whether it still is. */
async function print(content: Output['content']): Promise<boolean> {
  const isWhole = typeof content === 'string' || content instanceof Uint8Array;
  for (const chunk of isWhole ? [content] : content)
    if (await new Promise((resolve) => process.stdout.write(chunk, resolve))) return false;
  return true;
}

/** Cleans up before a signal ends the process, until the function that it returns is called. */
function onInterrupt(cleanUp: () => void): () => void {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const release = (): void => signals.forEach((signal) => process.off(signal, stop));
  function stop(signal: NodeJS.Signals): void {
    cleanUp();
    release();
    process.kill(process.pid, signal);
  }
  for (const signal of signals) process.on(signal, stop);
  return release;
}

/** Whether every output takes features as they come: newline-delimited GeoJSON, or stdout with no `--to`. */
export function canStream(flags: FileFlags): boolean {
  return outputFormats(flags).every(
    (format, i) => format === 'ndjson' || (!format && (flags.output?.[i] ?? '-') === '-'),
  );
}

/** Outputs of newline-delimited GeoJSON. Wait for each call before the next. */
export interface FeatureSink {
  write: (features: Feature[], crs?: string) => Promise<void>;
  /** Puts the files in place. */
  close: () => Promise<void>;
  /** Leaves no file behind. */
  abort: () => Promise<void>;
}

/** Opens outputs for which `canStream` holds. If stdout is the only one, the process ends when its reader does. */
export async function openFeatureSink(
  { output = ['-'] }: FileFlags,
  inputs: readonly (string | undefined)[],
): Promise<FeatureSink> {
  const paths = output.filter((path) => path !== '-');
  await checkPaths(paths, inputs);
  const { writeNdjson } = await import('@x/io/ndjson');
  const files: StagedFile[] = [];
  const discard = (): void => files.forEach((file) => file.discard());
  const release = paths.length > 0 ? onInterrupt(discard) : undefined;
  // Whatever else ends the process, no temporary file stays.
  process.once('exit', discard);
  for (const path of paths) files.push(await StagedFile.open(path));
  return {
    async write(features, crs) {
      const chunks = [...writeNdjson({ features, crs })];
      for (const file of files) await file.write(chunks);
      if (output.includes('-') && !(await print(chunks)) && files.length === 0) process.exit();
    },
    async close() {
      for (const file of files) await file.commit();
      release?.();
      for (const path of paths) say(`Wrote ${path}`);
    },
    async abort() {
      discard();
      release?.();
    },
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
