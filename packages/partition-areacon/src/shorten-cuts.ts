import { distance, positionOf, type Position } from '@x/core';
import { flushTiny, sumOf } from '@x/core/internal';
import { cutGradient } from './cut-gradient.js';
import { errorOf, exactWeight, fitWeights } from './fit-weights.js';
import { strayParts } from './move-sites.js';
import type { Plot } from './plot.js';
import type { Settings } from './settings.js';
import { centroidsOf, shiftSites } from './shift-sites.js';
import { cutLength, isOccupied, survey, type Survey } from './survey.js';

/** The shares must be this close for two layouts' lengths to be compared. */
const TOLERANCE = 3e-4;

/**
 * Centroids make parts round, but take no notice of where the coast offers a short way across. This
 * moves the sites down the gradient of the total cut length, with the masses held by the weights.
 */
export function shortenCuts(
  plot: Plot,
  start: Survey,
  blend: number,
  settings: Settings,
  random: () => number,
  { steps, leastGain }: { steps: number; leastGain: number },
): Survey {
  let state = fitWeights(plot, start, blend, TOLERANCE, settings);
  if (errorOf(plot, state, blend) > TOLERANCE) return state;
  const strays = strayParts(plot, state, blend).length;
  let gradient = cutGradient(plot, state, blend);
  let slope = gradient;
  for (let count = 0, step = 0.1; count < steps && step > 0.0005; count++) {
    const shifts = descentOf(state, slope, step);
    const promised = descentOf(state, gradient, step).reduce(
      (sum, shift, at) => sum - shift * gradient[at],
      0,
    );
    if (promised < leastGain * cutLength(state)) break;
    const moved = shiftSites(plot, state, blend, shifts, settings.weightStep);
    const trial = moved && fitWeights(plot, moved, blend, TOLERANCE, settings, 4);
    if (
      trial &&
      errorOf(plot, trial, blend) <= TOLERANCE &&
      cutLength(trial) < cutLength(state) &&
      strayParts(plot, trial, blend).length <= strays
    ) {
      state = trial;
      slope = gradient = cutGradient(plot, state, blend);
      step = Math.min(0.3, 1.5 * step);
    } else {
      step /= 1.6;
      // A ragged coast makes the gradient a poor guide, so after a failed step it is varied.
      slope = gradient.map((value) => value * (2 * random() - 0.5));
    }
  }
  return recentred(plot, state, blend);
}

/** Shifts of the sites against a gradient, of which the longest is `step` widths of its part. */
function descentOf({ sums }: Survey, gradient: Float64Array, step: number): Float64Array {
  let steepest = 0;
  for (let at = 0; at < gradient.length; at += 2)
    steepest = Math.max(steepest, Math.hypot(gradient[at], gradient[at + 1]));
  return gradient.map((value, at) =>
    steepest > 0 ? (-value / steepest) * step * Math.sqrt(sums[6 * (at >> 1)]) : 0,
  );
}

/** Shifting and scaling all sites, with weights to match, changes no cell. This puts them nearest to the centroids. */
function recentred(plot: Plot, state: Survey, blend: number): Survey {
  const sites = plot.claims.map((_, part) => positionOf(state.sites, part));
  const flat = centroidsOf(plot, state, blend);
  const centroids = sites.map((_, part) => positionOf(flat, part));
  const meanOf = (points: Position[]): Position =>
    [0, 1].map((axis) => sumOf(points, (point) => point[axis]) / points.length);
  const [from, to] = [meanOf(sites), meanOf(centroids)];
  const scale = Math.sqrt(
    sumOf(centroids, (point) => distance(point, to) ** 2) /
      sumOf(sites, (point) => distance(point, from) ** 2),
  );
  if (!(scale > 0 && scale < Infinity)) return state;
  const moved = sites.map((point) =>
    [0, 1].map((axis) => flushTiny(to[axis] + scale * (point[axis] - from[axis]))),
  );
  const weights = state.weights.map((weight, i) =>
    exactWeight(distance(moved[i], to) ** 2 - scale * (distance(sites[i], to) ** 2 - weight)),
  );
  const result = survey(plot, new Float64Array(moved.flat()), weights, state);
  return isOccupied(result) ? result : state;
}
