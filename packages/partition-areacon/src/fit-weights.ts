import { sumOf } from '@x/core/internal';
import { MAX_WEIGHT, MIN_WEIGHT } from '@x/predicates';
import type { Plot } from './plot.js';
import type { Settings } from './settings.js';
import { solveLinks, type Links } from './sparse-solve.js';
import { blended, isOccupied, survey, type Cut, type Survey } from './survey.js';

/** How often a step is halved before Newton's method counts as stalled. */
const HALVINGS = 14;

/** A step under this fraction of the full one, and shorter than the last, counts as a stall too. */
const CREEPING = 1e-3;

/** How far a survey is from its claims, under a blend of the density. */
interface Miss {
  /** What each part lacks. The claims are scaled so that these add up to zero. */
  shortfalls: Float64Array;
  /** The largest relative error, and a smooth measure of them all. */
  error: number;
  norm: number;
}

export function missOf(plot: Plot, { sums }: Survey, blend: number): Miss {
  const { claims } = plot;
  const shortfalls = new Float64Array(claims.length);
  let held = 0,
    claimed = 0,
    error = 0,
    norm = 0;
  for (let part = 0; part < claims.length; part++) {
    held += shortfalls[part] = blended(plot, sums, part, 0, blend);
    claimed += claims[part].mass;
  }
  for (let part = 0; part < claims.length; part++) {
    const lack = (shortfalls[part] = (held / claimed) * claims[part].mass - shortfalls[part]);
    error = Math.max(error, Math.abs(lack) / claims[part].mass);
    norm += (lack * lack) / claims[part].mass;
  }
  return { shortfalls, error, norm };
}

/** The largest relative error of a part's mass. */
export function errorOf(plot: Plot, state: Survey, blend: number): number {
  return missOf(plot, state, blend).error;
}

/**
 * Damped Newton steps on the weights, until the masses are within `tolerance` of their claims or no
 * step helps. A step is halved until it lowers the error and leaves no part without area.
 */
export function fitWeights(
  plot: Plot,
  start: Survey,
  blend: number,
  tolerance: number,
  settings: Settings,
  maxSteps = settings.maxWeightIterations,
): Survey {
  let state = start;
  let step = settings.weightStep;
  let lastStep = 0;
  for (let count = 0; count < maxSteps; count++) {
    const { shortfalls, error, norm } = missOf(plot, state, blend);
    if (error <= tolerance) break;
    const change = solveLinks(
      linksOf(plot, state, blend),
      shortfalls,
      Math.min(0.1, Math.max(error, (0.1 * tolerance) / error)),
    );
    const mean = sumOf(change, (value) => value) / change.length;

    let next: Survey | undefined;
    // So near the end, only rounding error is left, and shorter steps would not help.
    for (
      let tries = error < 1e-10 ? 1 : Math.min(HALVINGS, 2 + maxSteps);
      tries > 0 && !next;
      tries--
    ) {
      const weights = state.weights.map((weight, i) =>
        exactWeight(weight + step * (change[i] - mean)),
      );
      const trial = survey(plot, state.sites, weights, state);
      if (isOccupied(trial) && missOf(plot, trial, blend).norm < norm * (1 - step / 4))
        next = trial;
      else step /= 2;
    }
    // Where a fragment changes hands the masses jump, and ever shorter steps only creep up to the jump.
    if (!next) break;
    if (step < CREEPING * settings.weightStep && step < lastStep) return next;
    lastStep = step;
    state = next;
    step = Math.min(settings.weightStep, 4 * step);
  }
  return state;
}

/** Brings a computed weight into the range for which the predicates are exact. */
export function exactWeight(weight: number): number {
  return Math.abs(weight) < MIN_WEIGHT ? 0 : Math.max(-MAX_WEIGHT, Math.min(MAX_WEIGHT, weight));
}

/** Raising a site's weight by one moves its edge with another by 1 / (2 · their distance). */
export function linksOf(
  { meanDensity }: Plot,
  { cuts, owners, sites, tiling }: Survey,
  blend: number,
): Links & { cuts: Cut[] } {
  const borders = cuts.filter(({ left, right }) => owners[left] !== owners[right]);
  const ends = new Int32Array(4 * borders.length);
  const rates = new Float64Array(borders.length);
  for (let link = 0; link < borders.length; link++) {
    const { edge, left, right, length, mass } = borders[link];
    const i = (ends[4 * link] = tiling.site[edge]);
    const j = (ends[4 * link + 1] = tiling.site[tiling.twin[edge]]);
    ends[4 * link + 2] = owners[left];
    ends[4 * link + 3] = owners[right];
    const apart = Math.sqrt(
      (sites[2 * i] - sites[2 * j]) ** 2 + (sites[2 * i + 1] - sites[2 * j + 1]) ** 2,
    );
    rates[link] = ((1 - blend) * mass + Math.max(blend, 1e-9) * meanDensity * length) / (2 * apart);
  }
  return { ends, rates, cuts: borders };
}
