import { positionOf, sumOf, distance } from '@x/core';
import { MAX_WEIGHT, MIN_WEIGHT } from '@x/predicates';
import type { Settings } from './options.js';
import { solveLinks, type Links } from './sparse-solve.js';
import { blended, isOccupied, survey, type Plot, type Survey } from './survey.js';

/** How often a step is halved before Newton's method counts as stalled. */
const HALVINGS = 14;

/** What each part lacks, under a blend of the density. The targets are scaled to add up to the masses. */
function shortfallsOf(plot: Plot, { sums }: Survey, blend: number): Float64Array {
  const masses = Float64Array.from(plot.claims, (_, part) => blended(plot, sums, part, 0, blend));
  const scale = sumOf(masses, (mass) => mass) / sumOf(plot.claims, ({ mass }) => mass);
  return masses.map((mass, part) => scale * plot.claims[part].mass - mass);
}

/** The largest relative error of a part's mass. */
export function errorOf(plot: Plot, state: Survey, blend: number): number {
  return shortfallsOf(plot, state, blend).reduce(
    (worst, lack, part) => Math.max(worst, Math.abs(lack) / plot.claims[part].mass),
    0,
  );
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
  const normOf = (state: Survey): number =>
    sumOf(
      shortfallsOf(plot, state, blend).entries(),
      ([part, lack]) => lack ** 2 / plot.claims[part].mass,
    );
  let state = start;
  let step = settings.weightStep;
  for (let count = 0; count < maxSteps; count++) {
    const error = errorOf(plot, state, blend);
    if (error <= tolerance) break;
    const change = solveLinks(
      linksOf(plot, state, blend),
      shortfallsOf(plot, state, blend),
      Math.min(0.03, Math.max(error, (0.1 * tolerance) / error)),
    );
    const mean = sumOf(change, (value) => value) / change.length;
    const norm = normOf(state);

    let next: Survey | undefined;
    // So near the end, only rounding error is left, and shorter steps would not help.
    for (let tries = error < 1e-10 ? 1 : HALVINGS; tries > 0 && !next; tries--) {
      const weights = state.weights.map((weight, i) =>
        exactWeight(weight + step * (change[i] - mean)),
      );
      const trial = survey(plot, state.sites, weights, state);
      if (isOccupied(trial) && normOf(trial) < norm * (1 - step / 4)) next = trial;
      else step /= 2;
    }
    if (!next) break;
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
function linksOf(
  { meanDensity }: Plot,
  { cuts, owners, sites, tiling }: Survey,
  blend: number,
): Links {
  const borders = cuts.filter(({ left, right }) => owners[left] !== owners[right]);
  const links = {
    ends: new Int32Array(4 * borders.length),
    rates: new Float64Array(borders.length),
  };
  borders.forEach(({ edge, left, right, length, mass }, link) => {
    const i = tiling.site[edge],
      j = tiling.site[tiling.twin[edge]];
    links.ends[4 * link] = i;
    links.ends[4 * link + 1] = j;
    links.ends[4 * link + 2] = owners[left];
    links.ends[4 * link + 3] = owners[right];
    const along = (1 - blend) * mass + Math.max(blend, 1e-9) * meanDensity * length;
    links.rates[link] = along / (2 * distance(positionOf(sites, i), positionOf(sites, j)));
  });
  return links;
}
