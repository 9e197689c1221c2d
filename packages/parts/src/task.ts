import {
  area,
  areaMeasure,
  boundsOf,
  formatValue,
  GeometryError,
  massOf,
  readRegion,
  type Polygon,
  type Position,
  type Region,
  type SmoothMeasure,
} from '@x/core';
import { Zone } from '@x/zones';
import { moorAnchors } from './anchors.js';
import { pinEdges } from './pin-edges.js';
import { readRequirements, targetsOf } from './requirements.js';
import { weighPoints, type Tally } from './tally.js';
import type { Requirements, SplitOptions } from './types.js';

/** What one part must be. */
export interface Goal {
  target: number;
  anchor?: Position;
  /** The island of the anchor. */
  island?: number;
  name?: string;
}

/** A request to split a region, checked and made definite. */
export interface Task {
  /** The function that was called, for messages. */
  caller: string;
  options: SplitOptions;
  /** The repaired region. */
  region: Polygon[];
  /** The same, with a vertex at each anchor on the boundary, and those of `pinEdges`. */
  islands: Polygon[];
  /** What cuts are made by. For weighted points it is a smoothed density, and `tally` has their true totals. */
  measure: SmoothMeasure;
  tally?: Tally;
  /** The region's mass. */
  total: number;
  goals: Goal[];
}

/** Checks a request and repairs its region. Everything that a splitter refuses is refused here. */
export function prepareTask(
  given: Region,
  asked: Requirements,
  options: SplitOptions,
  caller: string,
): Task {
  const requirements = readRequirements(asked, caller);
  const { anchorTolerance = 0, onWarning, signal } = options;
  if (typeof anchorTolerance !== 'number' || !(anchorTolerance >= 0)) {
    throw new GeometryError(
      'invalid-option',
      `${caller}: anchorTolerance is ${formatValue(anchorTolerance)}. Give a distance of 0 or more.`,
    );
  }
  // Ignoring it would give shares that are wrong on the ground without a word.
  if ('geographic' in options && options.geographic) {
    throw new GeometryError(
      'invalid-option',
      `${caller}: geographic is not supported. Project the region to an equal-area system first.`,
    );
  }
  const region = Zone.fromRegion(readRegion(given, caller), { onWarning, signal }).toPolygons();
  if (!(area(region) > 0)) {
    throw new GeometryError(
      'empty-region',
      `${caller}: the region has no area. Give a ring of at least three points that are not on one line.`,
    );
  }
  const { measure, tally, total } = weighRegion(region, options, caller);
  const index = options.density ? requirements.findIndex((each) => each.area !== undefined) : -1;
  if (index >= 0) {
    throw new GeometryError(
      'invalid-requirement',
      `${caller}: part ${index + 1} has a fixed area, but a density is shared out. Give it a share.`,
      { index },
    );
  }

  const targets = targetsOf(requirements, total, caller);
  const islands = pinEdges(region);
  const moorings = moorAnchors(islands, requirements, options, caller);
  const goals = requirements.map(({ name }, i) => ({ target: targets[i], name, ...moorings[i] }));
  return { caller, options, region, islands, measure, tally, total, goals };
}

function weighRegion(
  region: Polygon[],
  options: SplitOptions,
  caller: string,
): Pick<Task, 'measure' | 'tally' | 'total'> {
  const { density } = options;
  const [minX, minY, maxX, maxY] = boundsOf(region.flatMap(([outline]) => outline));
  const middle = [(minX + maxX) / 2, (minY + maxY) / 2];
  if (density === undefined)
    return { measure: areaMeasure(middle), total: massOf(areaMeasure(middle), region) };
  if (typeof density?.toMeasure !== 'function') {
    throw new GeometryError(
      'invalid-option',
      `${caller}: density is ${formatValue(density)}. Make one with Density.grid, Density.fromPoints or the like.`,
    );
  }

  const given = density.toMeasure(middle);
  const { measure, tally } =
    'flux' in given ? { measure: given, tally: undefined } : weighPoints(region, given, options);
  if (!measure || (!tally && density.withFloor(0).mass(region) === 0)) {
    throw new GeometryError(
      'invalid-density',
      `${caller}: the density has no mass in the region. Check that both are in the same coordinates.`,
    );
  }
  return { measure, tally, total: massOf(tally ?? measure, region) };
}
