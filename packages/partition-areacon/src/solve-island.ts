import type { Position } from '@x/core';
import { areaMeasure, leastBy } from '@x/core/internal';
import type { Claim, Task } from '@x/parts/internal';
import { effortFor, type Effort } from './effort.js';
import { exactEnough, finishWeights } from './finish-weights.js';
import { errorOf } from './fit-weights.js';
import { Relaxation, strayParts } from './move-sites.js';
import { plotOf, type Plot } from './plot.js';
import { sampleIsland, type Sample } from './samples/samples.js';
import { firstSurvey, seedSites, startFrom, type Start } from './seed-sites.js';
import type { Settings } from './settings.js';
import { shortenCuts } from './shorten-cuts.js';
import { sketchOf } from './sketch.js';
import { cutLength, survey, type Survey } from './survey.js';

/** One island's share of the work. */
export interface Job {
  island: number;
  claims: Claim[];
  /** Roughly where each part of the region lies, if that is settled. */
  places: (Position | undefined)[];
  start?: Start;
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
  const search = new Search(task, job, settings, random);
  search.finishBest(search.startTrials());
  search.tryUnsettled();
  return search.winner();
}

class Search {
  /** The island as it is, and as the layouts are tried on. */
  private readonly exact: Plot;
  private readonly plot: Plot;
  private readonly samples: Sample[];
  private readonly effort: Effort;
  private readonly finished: { trial: Relaxation; state: Survey; cost: number }[] = [];

  constructor(
    task: Task,
    private readonly job: Job,
    private readonly settings: Settings,
    private readonly random: () => number,
  ) {
    const polygon = task.islands[job.island];
    const sketch =
      settings.maxIterations > 0 ? sketchOf(task, polygon, job.claims.length) : polygon;
    this.exact = plotOf(task, polygon, job.claims);
    const plot = (this.plot = sketch === polygon ? this.exact : plotOf(task, sketch, job.claims));
    this.effort = effortFor(task, plot, settings, job.start !== undefined);
    const measure = plot.density ?? areaMeasure(plot.origin);
    this.samples = sampleIsland(sketch, job.island, measure, this.effort.samples);
  }

  startTrials(): Relaxation[] {
    const { starts, firstTries, trialMoves } = this.effort;
    return Array.from({ length: starts }).flatMap((_, start) => {
      this.job.report((0.4 * start) / starts);
      return this.begin(start === 0 ? firstTries : 1 + (start % 2), trialMoves) ?? [];
    });
  }

  finishBest(trials: Relaxation[]): void {
    const { job, settings, finished } = this;
    const onMove = this.isLive ? job.onMove : undefined;
    const ranked = trials
      .map((trial) => ({ trial, cost: costOf(this.plot, trial.state, trial.blend, 0.1) }))
      .sort((a, b) => a.cost - b.cost);
    for (const [rank, { trial, cost }] of ranked.entries()) {
      // Shortening can change the order of layouts that differ.
      const mayOvertake =
        this.effort.contested && !(rank > 0 && cost < 1.001 * ranked[rank - 1].cost);
      if (
        finished.length === this.effort.finalists ||
        finished.some((other) => other.cost < cost * (mayOvertake ? 0.85 : 1))
      )
        continue;
      onMove?.(trial.state);
      while (!trial.resting && trial.moves < settings.maxIterations) {
        job.report(
          this.isLive ? trial.moves / settings.maxIterations : 0.4 + 0.1 * finished.length,
        );
        trial.move();
        if (!trial.resting) onMove?.(trial.state);
      }
      this.finish(trial, trial.state);
    }
  }

  /** Centroids lead all starts to the same few layouts. With very few parts, a shorter one is often elsewhere. */
  tryUnsettled(): void {
    const { unsettled, count, shortening } = this.effort;
    for (let start = 0; start < unsettled; start++) {
      this.job.report(0.8 + (0.2 * start) / unsettled);
      const trial = this.begin(1, Math.min(count - 2, 3));
      if (!trial) continue;
      const shortened = this.shorten(trial.state, trial.blend, { ...shortening!, steps: 10 });
      if (this.finished.every(({ cost }) => cutLength(shortened) < 1.02 * cost))
        this.finish(trial, shortened);
    }
  }

  winner(): { state: Survey; moves: number } | undefined {
    if (this.finished.length === 0) return undefined;
    const { trial, state } = leastBy(this.finished, ({ cost }) => cost);
    const { onMove } = this.job;
    if (onMove && !this.isLive)
      for (const { sites, weights } of trial.trace) onMove(survey(this.plot, sites, weights));
    return { state, moves: trial.moves };
  }

  /** A lone layout is reported as it moves. Of several, the winner is played back. */
  private get isLive(): boolean {
    return this.effort.starts === 1;
  }

  private begin(tries: number, moves: number): Relaxation | undefined {
    const { plot, samples, job, settings } = this;
    const start = job.start ?? {
      centers: seedSites(plot, samples, job.places, tries, this.random),
      weights: job.claims.map(() => 0),
    };
    const first = firstSurvey(plot, start, samples);
    const trial = first && new Relaxation(plot, first, settings);
    while (trial && !trial.resting && trial.moves < Math.min(moves, settings.maxIterations))
      trial.move();
    return trial;
  }

  private shorten(state: Survey, blend: number, limits: Effort['shortening']): Survey {
    return limits
      ? shortenCuts(this.plot, state, blend, this.settings, this.random, limits)
      : state;
  }

  private finish(trial: Relaxation, from: Survey): void {
    const { exact, plot, settings } = this;
    const laid = this.shorten(from, trial.blend, this.effort.shortening);
    const start = plot === exact ? laid : firstSurvey(exact, startFrom(laid), this.samples);
    if (!start) return;
    const state = finishWeights(exact, start, settings);
    this.finished.push({ trial, state, cost: costOf(exact, state, 0, exactEnough(exact, state)) });
  }
}

/** The length of a layout's cuts, counted once more for each fault that would need mending. */
function costOf(plot: Plot, state: Survey, blend: number, tolerance: number): number {
  return (
    cutLength(state) *
    (1 + strayParts(plot, state, blend).length + (errorOf(plot, state, blend) > tolerance ? 1 : 0))
  );
}
