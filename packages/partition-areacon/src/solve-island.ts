import { area, areaMeasure, leastBy, massOf, spacingAt, sumOf, type Position } from '@x/core';
import type { Claim, Task } from '@x/parts/internal';
import { Clip } from '@x/voronoi/internal';
import { errorOf, fitWeights } from './fit-weights.js';
import { MOVING_BLEND, Relaxation, strayParts } from './move-sites.js';
import type { Settings } from './options.js';
import { sampleIsland } from './samples.js';
import { firstSurvey, seedSites } from './seed-sites.js';
import { shortenCuts } from './shorten-cuts.js';
import { cutLength, survey, type Plot, type Survey } from './survey.js';

/** The relative error of the masses at which Newton's method stops, and the most that counts as exact. */
const FINEST = 1e-13;
const EXACT = 3e-10;

/** How many moves each of several layouts gets before they are compared. */
const TRIAL_MOVES = 20;

/** Among more parts than this, few cuts end on the coast, and shortening them gains next to nothing. */
const SHORTENED = 200;

/** With up to this many parts, the runners-up are finished too, though no more than `FINALISTS` in all. */
export const CONTESTED = 16;
const FINALISTS = 4;

/** With up to this many parts, layouts are also tried that are shortened without coming to rest. */
const FEW = 8;

/** One island's share of the work. */
export interface Job {
  island: number;
  claims: Claim[];
  /** Roughly where each part of the region lies, if that is settled. */
  places: (Position | undefined)[];
  /** A site and a weight for each claim to start from. */
  start?: { centers: Position[]; weights: number[] };
  /** Called with how much of the job is done. */
  report: (done: number) => void;
  /** Called after each move of the winning layout. */
  onMove?: (state: Survey) => void;
}

/** The best power diagram that it finds for an island; nothing, if none gives every claim some of it. */
export function solveIsland(
  task: Task,
  job: Job,
  settings: Settings,
  random: () => number,
): { state: Survey; moves: number } | undefined {
  const plot = plotOf(task, job);
  const count = job.claims.length;
  const samples = sampleIsland(
    task.islands[job.island],
    job.island,
    plot.density ?? areaMeasure(plot.origin),
    Math.max(100, 3 * count),
  );
  const starts = job.start
    ? 1
    : settings.starts ||
      Math.min(8, Math.ceil(Math.min(160 / count, 30_000 / plot.clip.xy.length)));

  const trials: Relaxation[] = [];
  for (let start = 0; start < starts; start++) {
    job.report((0.5 * start) / starts);
    const { centers, weights } = job.start ?? {
      centers: seedSites(plot, samples, job.places, start === 0 ? 3 : 1 + (start % 2), random),
      weights: job.claims.map(() => 0),
    };
    const first = firstSurvey(plot, centers, weights, samples);
    if (!first) continue;
    const trial = new Relaxation(plot, first, settings);
    while (
      starts > 1 &&
      !trial.resting &&
      trial.moves < Math.min(TRIAL_MOVES, settings.maxIterations)
    )
      trial.move();
    trials.push(trial);
  }

  const shortens =
    settings.shorten &&
    settings.maxIterations > 0 &&
    settings.fixed.size === 0 &&
    count <= SHORTENED;
  const costOf = (state: Survey, blend: number, tolerance: number): number =>
    cutLength(state) *
    (1 + strayParts(plot, state, blend).length + (errorOf(plot, state, blend) > tolerance ? 1 : 0));
  const ranked = trials
    .map((trial) => ({ trial, cost: costOf(trial.state, trial.blend, 0.1) }))
    .sort((a, b) => a.cost - b.cost);
  const finished: { trial: Relaxation; state: Survey; cost: number }[] = [];
  const finishTrial = (trial: Relaxation, from: Survey): void => {
    const state = finishWeights(
      plot,
      shortens
        ? shortenCuts(plot, from, trial.blend, settings, random, count <= FEW ? 40 : 20)
        : from,
      settings,
    );
    finished.push({
      trial,
      state,
      cost: costOf(state, 0, Math.max(EXACT, roundingOf(plot, state))),
    });
  };
  for (const [rank, { trial, cost }] of ranked.entries()) {
    // Shortening can change the order, and a layout that would need mending counts double.
    const isRepeat = rank > 0 && cost < 1.001 * ranked[rank - 1].cost;
    if (
      finished.some(
        (other) => other.cost < cost * (shortens && count <= CONTESTED && !isRepeat ? 0.85 : 1),
      )
    )
      continue;
    if (starts === 1) job.onMove?.(trial.state);
    while (!trial.resting && trial.moves < settings.maxIterations) {
      job.report(starts === 1 ? trial.moves / settings.maxIterations : 0.5);
      trial.move();
      if (starts === 1 && !trial.resting) job.onMove?.(trial.state);
    }
    finishTrial(trial, trial.state);
    if (finished.length === FINALISTS) break;
  }
  // Centroids lead all starts to the same few layouts. With very few parts, a shorter one is often elsewhere.
  for (
    let start = 0;
    shortens && !job.start && !settings.starts && count <= FEW && start < 2 * starts;
    start++
  ) {
    job.report(0.5);
    const first = firstSurvey(
      plot,
      seedSites(plot, samples, job.places, 1, random),
      job.claims.map(() => 0),
      samples,
    );
    if (!first) continue;
    const trial = new Relaxation(plot, first, settings);
    while (!trial.resting && trial.moves < Math.min(count - 2, 3)) trial.move();
    const shortened = shortenCuts(plot, trial.state, trial.blend, settings, random, 10);
    if (finished.every(({ cost }) => cutLength(shortened) < 1.02 * cost))
      finishTrial(trial, shortened);
  }
  if (finished.length === 0) return undefined;

  const { trial, state } = leastBy(finished, ({ cost }) => cost);
  for (const { sites, weights } of job.onMove && starts > 1 ? trial.trace : [])
    job.onMove!(survey(plot, sites, weights));
  return { state, moves: trial.moves };
}

function plotOf({ islands, measure, options }: Task, { island, claims }: Job): Plot {
  const polygon = islands[island];
  const size = area([polygon]);
  const total = sumOf(claims, ({ mass }) => mass);
  // An island without mass is shared by area.
  const density = options.density && total > 0 ? measure : undefined;
  const meanDensity = density ? massOf(measure, [polygon]) / size : 1;
  const scaled = claims.map((claim) => ({
    ...claim,
    mass: meanDensity * size * (total > 0 ? claim.mass / total : 1 / claims.length),
  }));
  return {
    clip: new Clip(polygon, {}, 'partition'),
    claims: scaled,
    density,
    origin: measure.origin,
    meanDensity,
  };
}

/** Fades the uniform share out of the density, and makes the masses exact. */
function finishWeights(plot: Plot, start: Survey, settings: Settings): Survey {
  let state = start;
  for (
    let blend = MOVING_BLEND;
    plot.density && blend > 1e-12 && errorOf(plot, state, 0) > 1e-7;
    blend /= 30
  ) {
    state = fitWeights(plot, state, blend, blend / 10, settings);
    if (errorOf(plot, state, blend) > blend) break;
  }
  return fitWeights(plot, state, 0, FINEST, settings);
}

/** The relative error that rounded coordinates alone can leave in the smallest part. */
function roundingOf({ clip }: Plot, { sums }: Survey): number {
  const smallest = sums.reduce(
    (least, value, i) => (i % 6 === 0 ? Math.min(least, value) : least),
    Infinity,
  );
  return spacingAt(clip.bounds.slice(0, 2), clip.bounds.slice(2)) / Math.sqrt(smallest);
}
