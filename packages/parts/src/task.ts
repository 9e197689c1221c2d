import {
  areaMeasure,
  boundsOf,
  formatValue,
  GeometryError,
  massOf,
  readRegion,
  type Measure,
  type Polygon,
  type Position,
  type Region,
} from '@x/core';
import { Zone } from '@x/zones';
import { moorAnchors } from './anchors.js';
import { pinEdges } from './pin-edges.js';
import { readRequirements, targetsOf } from './requirements.js';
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
  measure: Measure;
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
  const region = Zone.fromRegion(readRegion(given, caller), { onWarning, signal }).toPolygons();
  const [minX, minY, maxX, maxY] = boundsOf(region.flatMap(([outline]) => outline));
  const measure = areaMeasure([(minX + maxX) / 2, (minY + maxY) / 2]);
  const total = massOf(measure, region);
  if (!(total > 0)) {
    throw new GeometryError(
      'empty-region',
      `${caller}: the region has no area. Give a ring of at least three points that are not on one line.`,
    );
  }

  const targets = targetsOf(requirements, total, caller);
  const islands = pinEdges(region);
  const moorings = moorAnchors(islands, requirements, options, caller);
  const goals = requirements.map(({ name }, i) => ({ target: targets[i], name, ...moorings[i] }));
  return { caller, options, region, islands, measure, total, goals };
}
