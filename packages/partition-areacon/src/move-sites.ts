import { distance, flushTiny, pointBetween, positionOf, type Position } from '@x/core';
import { nearestSite } from '@x/voronoi/internal';
import { exactWeight, fitWeights } from './fit-weights.js';
import type { Settings } from './options.js';
import { blended, isOccupied, survey, type Plot, type Survey } from './survey.js';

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
    this.blend = plot.blend;
    this.pulls = new Float64Array(plot.claims.length);
    // Far from the solution, a steep density is easier to reach by way of a flatter one.
    for (const blend of plot.blend > 0 && !settings.earlier ? [0.3, this.blend] : [this.blend]) {
      this.state = fitWeights(plot, this.state, blend, settings.weightTolerance, settings);
    }
    this.trace = [{ sites: this.state.sites, weights: this.state.weights }];
  }

  get moves(): number {
    return this.trace.length - 1;
  }

  move(): void {
    const { plot, settings, state } = this;
    const strays = strayParts(plot, state, this.blend);
    for (const part of strays) this.pulls[part] = Math.min(3, this.pulls[part] + 0.1);
    const shifts = new Float64Array(state.sites.length);
    const centroids = plot.claims.map((_, part) => centroidOf(plot, state, part, this.blend));
    let farthest = 0;
    plot.claims.forEach(({ part: id, anchor }, part) => {
      if (settings.fixed.has(id)) return;
      const [site, centroid] = [positionOf(state.sites, part), centroids[part]];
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

    // Each weight follows its site so that the power distance at the centroid stays, and with it the cell.
    const away = (sites: Float64Array, part: number): number =>
      (sites[2 * part] - centroids[part][0]) ** 2 + (sites[2 * part + 1] - centroids[part][1]) ** 2;
    for (let scale = 1; !this.resting; scale /= 2) {
      const sites = state.sites.map((value, i) => flushTiny(value + scale * shifts[i]));
      const moved = survey(
        plot,
        sites,
        state.weights.map((weight, part) =>
          exactWeight(weight + away(sites, part) - away(state.sites, part)),
        ),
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
}

export function centroidOf(plot: Plot, { sums }: Survey, part: number, blend: number): Position {
  const mass = blended(plot, sums, part, 0, blend);
  return [
    plot.origin[0] + blended(plot, sums, part, 1, blend) / mass,
    plot.origin[1] + blended(plot, sums, part, 2, blend) / mass,
  ];
}

/** The parts whose anchors are not well within their cells. */
export function strayParts(plot: Plot, state: Survey, blend: number): number[] {
  return [...plot.claims.keys()].filter((part) => {
    const { anchor } = plot.claims[part];
    const isHeld = (point: Position): boolean =>
      nearestSite(state.diagram, point[0], point[1], part) === part;
    return (
      anchor &&
      !(isHeld(anchor) && isHeld(pointBetween(anchor, centroidOf(plot, state, part, blend), -0.03)))
    );
  });
}
