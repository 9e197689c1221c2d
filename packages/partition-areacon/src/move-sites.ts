import { pointBetween, positionOf, type Position } from '@x/core';
import { nearestSite } from '@x/voronoi/internal';
import { fitWeights } from './fit-weights.js';
import type { Plot } from './plot.js';
import type { Settings } from './settings.js';
import { centroidsOf, shiftSites } from './shift-sites.js';
import type { Survey } from './survey.js';

const MOST_PULL = 3;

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
    const { plot, settings, state, blend, pulls } = this;
    const strays = strayParts(plot, state, blend);
    for (const part of strays) pulls[part] = Math.min(MOST_PULL, pulls[part] + 0.1);
    const { shifts, farthest } = this.plan();
    this.resting =
      farthest <= settings.centerTolerance && strays.every((part) => pulls[part] === MOST_PULL);

    for (let scale = 1; !this.resting; scale /= 2) {
      const scaled = scale === 1 ? shifts : shifts.map((shift) => scale * shift);
      const moved = shiftSites(plot, state, blend, scaled, scale * settings.weightStep);
      if (moved) {
        const steps = Math.min(4, settings.maxWeightIterations);
        this.state = fitWeights(plot, moved, blend, settings.weightTolerance, settings, steps);
        this.trace.push({ sites: this.state.sites, weights: this.state.weights });
        return;
      }
      this.resting = scale < 1e-3;
    }
  }

  /** How each site is to move, and the farthest that one is from its goal, in widths of its part. */
  private plan(): { shifts: Float64Array; farthest: number } {
    const { plot, settings, state, pulls } = this;
    const shifts = new Float64Array(state.sites.length);
    const centroids = centroidsOf(plot, state, this.blend);
    let farthest = 0;
    plot.claims.forEach(({ part: id, anchor }, part) => {
      if (settings.fixed.has(id)) return;
      const centroid = positionOf(centroids, part);
      const goal = anchor ? pointBetween(centroid, anchor, pulls[part]) : centroid;
      const step = Math.min(
        settings.centerStep,
        pulls[part] > 0 ? 1 / (1 + pulls[part]) : Infinity,
      );
      const dx = goal[0] - state.sites[2 * part],
        dy = goal[1] - state.sites[2 * part + 1];
      shifts[2 * part] = step * dx;
      shifts[2 * part + 1] = step * dy;
      farthest = Math.max(farthest, Math.sqrt((dx * dx + dy * dy) / state.sums[6 * part]));
    });
    return { shifts, farthest };
  }
}

/** The parts whose anchors are not well within their cells. */
export function strayParts(plot: Plot, state: Survey, blend: number): number[] {
  if (!plot.claims.some(({ anchor }) => anchor)) return [];
  const centroids = centroidsOf(plot, state, blend);
  return [...plot.claims.keys()].filter((part) => {
    const { anchor } = plot.claims[part];
    const isHeld = (point: Position): boolean =>
      nearestSite(state.diagram, point[0], point[1], part) === part;
    return (
      anchor &&
      !(isHeld(anchor) && isHeld(pointBetween(anchor, positionOf(centroids, part), -0.03)))
    );
  });
}
