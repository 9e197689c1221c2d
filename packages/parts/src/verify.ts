import {
  boundsOf,
  formatPosition,
  GeometryError,
  isPosition,
  massOf,
  perimeter,
  samePosition,
  spacingAt,
  type Measure,
  type Polygon,
  type Position,
  type Region,
} from '@x/core';
import { ELLIPSOID } from '@x/core/internal';
import { polygonCovers } from '@x/predicates';
import { checkTiling } from './check-tiling.js';
import { firstRepair } from './first-repair.js';
import { contactsOf, isOnAntimeridian } from './ground/antimeridian.js';
import { POINTS_TOLERANCE, SHARE_TOLERANCE } from './requirements.js';
import { mergedTask, prepareTask, type Task } from './task.js';
import type { Requirements, SplitOptions } from './types.js';
import { violation, type Violation } from './violation.js';

/**
 * Lists the ways in which a partition, from any source, breaks the guarantee. An empty list means
 * that it holds. Only the parts' polygons are read; their masses are measured anew. Give the options
 * that the splitter had. In degrees, the parts must be cut at ±180.
 */
export function verify(
  region: Region,
  requirements: Requirements,
  partition: { parts: readonly { polygons: Polygon[] }[] },
  options: SplitOptions = {},
): Violation[] {
  if (!Array.isArray(partition?.parts)) {
    throw new GeometryError(
      'invalid-input',
      'verify: the partition has no list of parts. Give { parts: [{ polygons }, …] }.',
    );
  }
  const task = prepareTask(region, requirements, options, 'verify');
  const shapes = partition.parts.map((part) => part?.polygons);
  const violations = violationsOf(task, shapes);
  const merged = violations.some(({ rule }) => rule === 'tiling') && mergedTask(task);
  return merged && violationsOf(merged, shapes).length === 0 ? [] : violations;
}

/** `verify` for a task that is already prepared. */
export function violationsOf(
  { region, goals, measure, tally, surface }: Task,
  parts: Polygon[][],
): Violation[] {
  if (parts.length !== goals.length) {
    return [violation('count', `there are ${parts.length} parts for ${goals.length} requirements`)];
  }
  const malformed = parts.flatMap((polygons, part) =>
    isWellFormed(polygons)
      ? []
      : violation('validity', 'is not a list of polygons with closed rings of finite points', part),
  );
  if (malformed.length > 0) return malformed;

  const inDegrees = surface === ELLIPSOID;
  const violations = checkTiling(region, parts, inDegrees ? contactsOf(parts.flat()) : []);
  const totals = tally?.totalsOf(parts);
  parts.forEach((polygons, part) => {
    const { target, anchor } = goals[part];
    const mass = totals?.[part] ?? massOf(measure, polygons);
    const tolerance = tally
      ? Math.max(POINTS_TOLERANCE * target, tally.heaviest)
      : toleranceOf(polygons, target, measure);
    if (polygons.length === 0 || !(Math.abs(mass - target) <= tolerance)) {
      violations.push(violation('share', `measures ${mass}, not ${target}`, part));
    }
    const repair = firstRepair(polygons);
    if (repair) {
      const where = repair.position ? ` at ${formatPosition(repair.position)}` : '';
      violations.push(
        violation(
          'validity',
          `is not a valid multipolygon: ${repair.code}${where}`,
          part,
          repair.position,
        ),
      );
    }
    const holds = (point: Position): boolean =>
      polygons.some((polygon) => polygonCovers(polygon, point));
    if (
      anchor &&
      !holds(anchor) &&
      !(inDegrees && isOnAntimeridian(anchor) && holds([-anchor[0], anchor[1]]))
    ) {
      violations.push(
        violation('anchor', `does not contain its anchor, ${formatPosition(anchor)}`, part, anchor),
      );
    }
  });
  return violations.sort((a, b) => a.point - b.point);
}

/** How far the mass of some polygons may be from its target. */
export function toleranceOf(polygons: Polygon[], target: number, measure: Measure): number {
  const [minX, minY, maxX, maxY] = boundsOf(polygons.flatMap(([outline]) => outline));
  return Math.max(
    SHARE_TOLERANCE * target,
    perimeter(polygons) * spacingAt([minX, minY], [maxX, maxY]) * measure.peak,
  );
}

function isWellFormed(polygons: Polygon[]): boolean {
  const isRing = (ring: unknown): boolean =>
    Array.isArray(ring) &&
    ring.length >= 4 &&
    ring.every(isPosition) &&
    samePosition(ring[0], ring[ring.length - 1]) &&
    ring.some((point) => !samePosition(point, ring[0]));
  return (
    Array.isArray(polygons) &&
    polygons.every(
      (polygon) => Array.isArray(polygon) && polygon.length > 0 && polygon.every(isRing),
    )
  );
}
