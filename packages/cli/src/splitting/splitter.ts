import type { GeometryError, Polygon, Progress } from '@x/core';
import type { Density } from '@x/density';
import type { Output } from '@x/io/node';
import type { Part } from '@x/parts';
import { blamed } from '../flags.js';
import { requirementsFor, type Plan } from '../requirements/plan.js';
import type { CoordinateSystem } from '../systems/coordinate-system.js';
import { explained } from './explain.js';
import { loadMethod, type MethodFlags } from './methods.js';
import { densityOf, type Weights } from './weights.js';

/** What is the same for all the regions of one command. It is plain data, so that it can go to a thread. */
export interface Setup {
  flags: MethodFlags;
  plan: Plan;
  system: CoordinateSystem;
  weights?: Weights;
  anchorTolerance: number;
}

/** A region to split, what messages call it, and the value of its property that has the number of parts. */
export interface Order {
  region: Polygon[];
  place: string;
  count?: unknown;
  /** Whether it is several features, so that it is no fault if its polygons share edges. */
  united?: boolean;
}

/** A part and the indices of its neighbours. */
export interface Piece extends Part {
  neighbors: number[];
}

/** A region's parts, or the reason why it has none. */
export interface Outcome {
  pieces: Piece[];
  warnings: string[];
  error?: string;
}

export interface Splitter {
  split: (order: Order, onProgress?: (progress: Progress) => void) => Outcome;
  density?: Density;
  /** The files that it has to write besides the parts. */
  extras: () => Output[];
}

/** The same code runs in the main thread and in the others, so their results are the same. */
export async function createSplitter({
  flags,
  plan,
  system,
  weights,
  anchorTolerance,
}: Setup): Promise<Splitter> {
  const { run, extras } = await loadMethod(flags);
  const density = weights && densityOf(weights);
  const split: Splitter['split'] = ({ region, place, count, united }, onProgress) => {
    const warnings: string[] = [];
    try {
      const { parts, graph } = run(region, requirementsFor(plan, region, count, system), {
        density,
        anchorTolerance,
        geographic: system.geographic,
        onProgress,
        onWarning({ code, message }) {
          if (!united || code !== 'overlapping-edges') warnings.push(message);
        },
      });
      const neighborsOf = (i: number): number[] =>
        graph.mapNeighbors(i, Number).sort((a, b) => a - b);
      return { pieces: parts.map((part, i) => ({ ...part, neighbors: neighborsOf(i) })), warnings };
    } catch (error) {
      const { message } = blamed(place, error);
      const better = explained(error as GeometryError, region, plan, system);
      return { pieces: [], warnings: [], error: better ? `${place}: ${better}` : message };
    }
  };
  return { split, density, extras };
}
