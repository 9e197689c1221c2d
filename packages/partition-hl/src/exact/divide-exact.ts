import { GeometryError, type Warning } from '@x/core';
import type { Part, PartGraph, Requirement } from '@x/parts';
import Fraction from 'fraction.js';
import { divide, type DivideOptions } from '../divide.js';
import { delaunayTriangles } from '../divisors.js';
import { covers, isTiling } from './check-lots.js';
import { areaOfLot, lotsOf, type Lot } from './lots.js';
import { toFraction, toNumber, type ExactPoint, type Rational } from './rationals.js';
import { exactTargets, readPoint, readPolygon, type ExactRegion } from './read-exact.js';
import { settle } from './settle.js';

/** What is asked of one part, as for `divide`. */
export interface ExactRequirement {
  share?: Rational;
  area?: Rational;
  anchor?: readonly Rational[];
  name?: string;
}

/** One connected part, whose area is exactly its target. */
export interface ExactPart {
  /** Closed rings: the outline, counter-clockwise, then the holes. */
  polygon: ExactPoint[][];
  area: Fraction;
  /** Its fraction of the region. */
  share: Fraction;
  anchor?: ExactPoint;
  name?: string;
}

/** The parts in the order of the requirements. The numbers in the graph are doubles. */
export interface ExactPartition {
  parts: ExactPart[];
  graph: PartGraph;
}

/** Options of `divideExact`. */
export type ExactOptions = Omit<DivideOptions, 'density' | 'geographic' | 'anchorTolerance'>;

/** How many ulps a new vertex may move for a simpler fraction, in the attempts at one division. */
const SLACKS = [64, 0];

/**
 * Divides one planar polygon into connected parts with rational coordinates. Their areas equal their
 * targets exactly, and their vertices on the boundary lie exactly on it.
 */
export function divideExact(
  region: ExactRegion,
  requirements: number | readonly ExactRequirement[],
  options: ExactOptions = {},
): ExactPartition {
  const { density, geographic } = options as DivideOptions;
  if (density || geographic) {
    throw new GeometryError(
      'invalid-option',
      `divideExact: only planar areas can be exact. Leave out ${density ? 'density' : 'geographic'}, or use divide.`,
    );
  }
  const { polygon, places } = readPolygon(region, options);
  const asked = Array.isArray(requirements) ? requirements.map(readRequirement) : [];
  const rounded = Array.isArray(requirements)
    ? asked.map(({ near }) => near)
    : (requirements as number);

  // Where a vertex has no room to move, another division is likely to leave it some.
  const { straighten = true, divisor, onWarning } = options;
  const ways = [divisor, delaunayTriangles].flatMap((each) => [
    { divisor: each, straighten },
    { divisor: each, straighten: !straighten },
  ]);
  for (const way of ways) {
    const warnings: Warning[] = [];
    const { parts, graph } = divide(polygon, rounded, {
      ...options,
      ...way,
      anchorTolerance: 0,
      onWarning: (warning) => warnings.push(warning),
    });
    if (warnings.some(({ code }) => code === 'merged-features')) continue;
    for (const slack of SLACKS) {
      const exact = madeExact(parts, places, asked, slack);
      if (!exact) continue;
      for (const warning of warnings) onWarning?.(warning);
      return { parts: exact, graph };
    }
  }
  throw new GeometryError(
    'guarantee-unmet',
    'divideExact: the polygon has features too close together for doubles to guide the cuts. Move it to the origin, or merge them.',
  );
}

/** Parts in doubles as exact ones; nothing, if that moves a vertex across an edge or an anchor. */
function madeExact(
  parts: Part[],
  places: Map<string, ExactPoint>,
  asked: Asked[],
  slack: number,
): ExactPart[] | undefined {
  const anchors = new Map(
    asked.flatMap(({ near, anchor }) => (anchor ? [[String(near.anchor), anchor]] : [])),
  );
  const shapes = parts.map(({ polygons: [own] }) => own);
  const lots = lotsOf(shapes, places, anchors, slack);
  const total = lots.reduce((sum, lot) => sum.add(areaOfLot(lot)), new Fraction(0));
  const sizes = parts.map((_, i) => asked[i] ?? {});
  const targets = exactTargets(sizes, total);
  settle(lots, targets);
  const held = lots.map((lot, i) => anchorIn(lot, asked[i]));
  if (!isTiling(lots) || held.some((anchor, i) => anchor && !covers(lots[i], anchor)))
    return undefined;
  return lots.map((lot, i) => ({
    polygon: lot.map((ring) => [...ring, ring[0]].map(({ at }): ExactPoint => [...at])),
    area: targets[i],
    share: targets[i].div(total),
    ...(held[i] && { anchor: held[i] }),
    ...(parts[i].name !== undefined && { name: parts[i].name }),
  }));
}

interface Asked {
  near: Requirement;
  share?: Fraction;
  area?: Fraction;
  anchor?: ExactPoint;
}

function readRequirement(given: ExactRequirement, index: number): Asked {
  // What is not an object is left for `divide` to refuse.
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    return { near: given as Requirement };
  const [share, area] = (['share', 'area'] as const).map((key) =>
    given[key] === undefined
      ? undefined
      : toFraction(given[key], `divideExact: the ${key} of part ${index + 1}`),
  );
  const anchor =
    given.anchor === undefined
      ? undefined
      : readPoint(given.anchor, `the anchor of part ${index + 1}`);
  return {
    near: {
      share: share && toNumber(share),
      area: area && toNumber(area),
      anchor: anchor?.near,
      name: given.name,
    },
    share,
    area,
    anchor: anchor?.at,
  };
}

/** An anchor that was within rounding error of the boundary has been put on it. */
function anchorIn(lot: Lot, asked: Asked | undefined): ExactPoint | undefined {
  return (
    asked?.anchor &&
    (lot.flat().find(({ near }) => String(near) === String(asked.near.anchor))?.at ?? asked.anchor)
  );
}
