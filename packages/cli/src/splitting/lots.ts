import { areaGeometry, type Feature } from '@x/io';
import { withProperties } from '../files/properties.js';
import { unitOfPlan, type Plan } from '../requirements/plan.js';
import type { CoordinateSystem } from '../systems/coordinate-system.js';
import { inSquareUnits } from '../systems/units.js';
import { formatNumber, say, sayTable } from '../terminal.js';
import type { Piece } from './splitter.js';

/** A part, with the feature that it was cut from and its index among that one's parts. */
export interface Lot extends Piece {
  source: Feature;
  /** The index of its source, if the input has several features. */
  feature?: number;
  index: number;
}

export function labelOf({ name, index }: Lot): string {
  return name ?? String(index + 1);
}

/** Parts and their neighbours are numbered from 1 within their source. */
export function featureOf(
  { source, index, name, area, mass, share, anchor, neighbors, polygons }: Lot,
  weighted: boolean,
): Feature {
  const added = {
    source_id: source.id,
    part: index + 1,
    name,
    area,
    mass: weighted ? mass : undefined,
    share,
    anchor,
    neighbors: neighbors.map((other) => other + 1),
  };
  return { geometry: areaGeometry(polygons), properties: withProperties(source.properties, added) };
}

/** Writes a table of the parts, with their areas in the unit that they were asked for in. */
export function sayLots(
  lots: Lot[],
  weighted: boolean,
  plan: Plan,
  system: CoordinateSystem,
): void {
  const asked = unitOfPlan(plan);
  const isLarge = lots.some(({ area }) => area >= 1e7);
  const unit = asked ?? (system.geographic ? (isLarge ? 'km2' : 'm2') : undefined);
  const size = inSquareUnits({ value: 1, unit }, system.metresPerUnit);
  if (asked && !system.geographic && !system.metresPerUnit)
    say(`note: for areas in ${asked}, the coordinates are taken as metres.`);

  const hasMany = lots[0].feature !== undefined;
  const rows = lots.map((lot) => [
    ...(hasMany ? [String(lot.feature)] : []),
    labelOf(lot),
    formatNumber(lot.area / size),
    ...(weighted ? [formatNumber(lot.mass)] : []),
    `${(100 * lot.share).toFixed(3)}%`,
    String(lot.polygons.length),
  ]);
  sayTable(
    [
      ...(hasMany ? ['feature'] : []),
      'part',
      unit ? `area (${unit})` : 'area',
      ...(weighted ? ['mass'] : []),
      'share',
      'polygons',
    ],
    rows,
  );
  const miss = lots.reduce(
    (worst, { mass, target }) => Math.max(worst, Math.abs(mass / target - 1)),
    0,
  );
  if (weighted && miss > 1e-6)
    say(
      `Weighted points cannot be cut: the worst part is ${(100 * miss).toPrecision(2)}% off its target.`,
    );
}
