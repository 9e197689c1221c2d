import { canStream, openFeatureSink } from './files/feature-sink.js';
import { formatOf } from './files/inputs.js';
import { prepareOutputs } from './files/outputs.js';
import { flagError, parseNumber } from './flags.js';
import { withProgress } from './progress.js';
import { namesFile, planOf, type RequirementFlags } from './requirements/requirements.js';
import { splitEach, type Crew } from './split-each.js';
import { featureOf, sayLots, type Lot } from './splitting/lots.js';
import type { MethodFlags } from './splitting/methods.js';
import { createSplitter, type Outcome } from './splitting/splitter.js';
import {
  readSubjects,
  streamSubjects,
  type Subject,
  type SubjectFlags,
} from './splitting/subjects.js';
import { readWeights, type WeightFlags } from './splitting/weights.js';
import type { CoordinateSystem } from './systems/coordinate-system.js';
import { parseLength } from './systems/units.js';
import { counted, say, sayWarnings, warnAbout } from './terminal.js';

export interface SplitFlags extends RequirementFlags, MethodFlags, WeightFlags, SubjectFlags {
  anchorTolerance?: string;
  jobs?: string;
}

const MOST_JOBS = 256;

/** `allot split`: cuts each feature of a file into the parts that the flags ask for. */
export async function split(path: string, flags: SplitFlags): Promise<void> {
  const anchorFile = flags.anchors && namesFile(flags.anchors) ? flags.anchors : undefined;
  const inputs = [path, anchorFile, flags.parts, flags.weights];
  const streams =
    !flags.dissolve &&
    flags.history === undefined &&
    canStream(flags) &&
    (await formatOf(path, flags)) === 'ndjson';
  await (streams ? splitStream : splitFile)(path, flags, inputs);
}

async function splitFile(
  path: string,
  flags: SplitFlags,
  inputs: (string | undefined)[],
): Promise<void> {
  const { subjects, system } = await readSubjects(path, flags);
  const crew = await crewFor(flags, system, subjects.length);
  const { setup, splitter } = crew;
  const write = await prepareOutputs(flags, inputs, splitter.extras);

  const outcomes: [Subject, Outcome][] = [];
  await withProgress(async (report) => {
    const onProgress: typeof report =
      report &&
      (({ stage, done }) => report({ stage, done: (outcomes.length + done) / subjects.length }));
    for await (const outcome of splitEach(subjects, crew, onProgress)) {
      outcomes.push(outcome);
      onProgress?.({ stage: 'splitting', done: 0 });
    }
  });
  const lots = outcomes.flatMap((outcome, i) =>
    lotsOf(outcome, outcomes.length > 1 ? i : undefined),
  );
  const errors = outcomes.flatMap(([, { error }]) => error ?? []);
  if (lots.length > 0) {
    say(system.note);
    sayWarnings();
    sayLots(lots, setup.weights !== undefined, setup.plan, system);
    await write({
      layer: () => ({
        features: lots.map((lot) => featureOf(lot, setup.weights !== undefined)),
        crs: system.crs,
      }),
      drawing: async () =>
        (await import('./splitting/draw-lots.js')).drawLots(lots, setup, splitter.density),
    });
  }
  for (const error of errors) say(`error: ${error}`);
  sayFailures(errors.length, subjects.length);
}

/** Writes each feature's parts before it reads much further, so that memory does not grow with the input. */
async function splitStream(
  path: string,
  flags: SplitFlags,
  inputs: (string | undefined)[],
): Promise<void> {
  const { subjects, system } = await streamSubjects(path, flags);
  const crew = await crewFor(flags, system, Infinity);
  const sink = await openFeatureSink(flags, inputs);
  say(system.note);
  let [features, failures, parts] = [0, 0, 0];
  for await (const outcome of splitEach(subjects, crew)) {
    const lots = lotsOf(outcome);
    const [, { error }] = outcome;
    [features, failures, parts] = [features + 1, failures + (error ? 1 : 0), parts + lots.length];
    sayWarnings();
    if (error) say(`error: ${error}`);
    else
      await sink.write(
        lots.map((lot) => featureOf(lot, crew.setup.weights !== undefined)),
        system.crs,
      );
  }
  await (failures > 0 && parts === 0 ? sink.abort() : sink.close());
  say(`${counted(parts, 'part')} from ${counted(features - failures, 'feature')}.`);
  sayFailures(failures, features);
}

/** Reads and checks all that is the same for each of `count` regions. */
async function crewFor(flags: SplitFlags, system: CoordinateSystem, count: number): Promise<Crew> {
  const jobs = parseNumber(flags.jobs ?? '1', '--jobs');
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MOST_JOBS)
    throw flagError('--jobs', `${flags.jobs} is not a whole number from 1 to ${MOST_JOBS}.`);
  const setup = {
    flags,
    system,
    plan: await planOf(flags, system),
    weights: await readWeights(flags, system),
    anchorTolerance: parseLength(
      flags.anchorTolerance ?? '0',
      '--anchor-tolerance',
      system.metresPerUnit,
    ),
  };
  // The history is gathered in this thread.
  return {
    setup,
    splitter: await createSplitter(setup),
    jobs: flags.history === undefined ? Math.min(jobs, count) : 1,
  };
}

/** A region's parts. Its warnings are passed on. */
function lotsOf(
  [{ source, order }, { pieces, warnings }]: [Subject, Outcome],
  feature?: number,
): Lot[] {
  for (const message of warnings) warnAbout(order!.place)({ message });
  return pieces.map((piece, index) => ({ ...piece, source, feature, index }));
}

function sayFailures(failures: number, count: number): void {
  if (failures === 0) return;
  if (count > 1) say(`error: ${failures} of ${count} features could not be split.`);
  process.exitCode = 1;
}
