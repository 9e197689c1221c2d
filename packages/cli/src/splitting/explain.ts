import { boundsOf, inBounds, type Polygon } from '@x/core';
import { unitOfPlan, type Plan } from '../requirements/plan.js';
import type { CoordinateSystem } from '../systems/coordinate-system.js';
import { inSquareUnits } from '../systems/units.js';

/** A splitter's message in the terms of the command: with areas in their unit, and a likely cause. */
export function explained(
  message: string,
  region: Polygon[],
  plan: Plan,
  { geographic, metresPerUnit }: CoordinateSystem,
): string {
  if (message.includes('the fixed areas add up to')) {
    const unit = unitOfPlan(plan);
    const size = inSquareUnits({ value: 1, unit }, metresPerUnit);
    return message
      .replace(/(?<=add up to |the region's )\d+(\.\d+)?(e[-+]\d+)?/g, (area) =>
        unit ? `${Number((Number(area) / size).toPrecision(12))} ${unit}` : area,
      )
      .replace('a part without an area to take the rest', 'a part "rest" to take what remains');
  }
  if (geographic === true && message.includes('outside the region')) {
    const bounds = boundsOf(region.flat(2));
    const anchors = plan.wishes.flatMap(({ anchor }) => (anchor ? [anchor] : []));
    if (anchors.some(([x, y]) => !inBounds([x, y], bounds) && inBounds([y, x], bounds)))
      return message.replace(/Move it inside.*/, 'Write the longitude first, then the latitude.');
  }
  return message;
}
