import { distance, flushTiny, pointBetween, positionOf, type Position } from '@x/core';
import { nearestSite } from '@x/voronoi/internal';
import { fitWeights } from './fit-weights.js';
import type { Settings } from './options.js';
import { blended, isOccupied, survey, type Plot, type Survey } from './survey.js';

/** The uniform share of the density while the sites move. */
export const MOVING_BLEND = 0.01;

/** One layout on its way to rest: Lloyd's relaxation, with the weights fitted again after each move. */
export class Relaxation {
  /** The sites and weights after each move. */
  readonly trace: Pick<Survey, 'sites' | 'weights'>[];
  resting = false;
  readonly blend: number;
  /** For each part, how strongly its site is drawn beyond its centroid towards its anchor. */
  private readonly pulls: Float64Array;

  constructor(
    private readonly plot: Plot,
    public state: Survey,
    private readonly settings: Settings,
  ) {
    this.blend = plot.density ? MOVING_BLEND : 0;
    this.pulls = new Float64Array(plot.claims.length);
    // Far from the solution, a steep density is easier to reach by way of a flatter one.
    for (const blend of plot.density && !settings.earlier ? [0.3, this.blend] : [this.blend]) {
      this.state = fitWeights(plot, this.state, blend, settings.weightTolerance, settings);
    }
    this.trace = [{ sites: this.state.sites, weights: this.state.weights }];
  }

  get moves(): number {
    return this.trace.length - 1;
  }

  /** The parts whose anchors are not well within their cells. */
  strays(): number[] {
    const { diagram } = this.state;
    return this.plot.claims.flatMap(({ anchor }, part) => {
      const holder = (point: Position): number =>
        nearestSite(diagram, flushTiny(point[0]), flushTiny(point[1]), part);
      return anchor &&
        (holder(anchor) !== part ||
          holder(pointBetween(anchor, this.centroidOf(part), -0.03)) !== part)
        ? part
        : [];
    });
  }

  move(): void {
    const { plot, settings, state } = this;
    const strays = this.strays();
    for (const part of strays) this.pulls[part] = Math.min(3, this.pulls[part] + 0.1);
    const shifts = new Float64Array(state.sites.length);
    let farthest = 0;
    plot.claims.forEach(({ part: id, anchor }, part) => {
      if (settings.fixed.has(id)) return;
      const [site, centroid] = [positionOf(state.sites, part), this.centroidOf(part)];
      const goal = anchor ? pointBetween(centroid, anchor, this.pulls[part]) : centroid;
      const step =
        this.pulls[part] > 0
          ? Math.min(settings.centerStep, 1 / (1 + this.pulls[part]))
          : settings.centerStep;
      for (const axis of [0, 1]) shifts[2 * part + axis] = step * (goal[axis] - site[axis]);
      farthest = Math.max(farthest, distance(site, goal) / Math.sqrt(state.sums[6 * part]));
    });
    this.resting =
      farthest <= settings.centerTolerance && strays.every((part) => this.pulls[part] === 3);

    for (let scale = 1; !this.resting; scale /= 2) {
      const moved = survey(
        plot,
        state.sites.map((value, i) => flushTiny(value + scale * shifts[i])),
        state.weights,
        state,
      );
      if (isOccupied(moved)) {
        this.state = fitWeights(
          plot,
          moved,
          this.blend,
          settings.weightTolerance,
          settings,
          Math.min(4, settings.maxWeightIterations),
        );
        this.trace.push({ sites: this.state.sites, weights: this.state.weights });
        return;
      }
      this.resting = scale < 1e-3;
    }
  }

  private centroidOf(part: number): Position {
    const {
      plot,
      state: { sums },
      blend,
    } = this;
    return [1, 2].map(
      (term) =>
        plot.origin[term - 1] +
        blended(plot, sums, part, term, blend) / blended(plot, sums, part, 0, blend),
    );
  }
}
