import { pointsOf, type Layer } from '@x/io';
import { flagError, parseNumber } from './flags.js';
import type { Wish } from './plan.js';
import { parseArea, unitNamed, type Unit } from './units.js';

const NAMES = ['name', 'lot', 'part', 'label', 'owner', 'id'];
const SHARES = ['share', 'shares', 'weight', 'percent', 'fraction'];
const AREAS = ['area', 'areas', 'size'];

/** The headings by which the header of a table of parts is known. */
export const HEADINGS = [...NAMES, ...SHARES, ...AREAS, 'ha', 'hectares', 'acres'];

/** The parts in a table: a row for each, with any of a name, a share or an area, and an anchor. */
export function wishesIn({ features }: Layer, path: string): Wish[] {
  if (features.length === 0) throw flagError(path, 'there are no parts in it.');
  const keys = [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))];
  const [name, share, area] = [NAMES, SHARES, AREAS].map((words) =>
    words
      .map((word) => keys.find((key) => wordsOf(key)[0] === word))
      .find((key) => key !== undefined),
  );
  const size = area ?? keys.find((key) => unitNamed(key));
  const unit = size === undefined ? undefined : unitOf(size, path);
  const unused = keys.filter((key) => ![name, share, size].includes(key));
  if (
    share === undefined &&
    size === undefined &&
    unused.some((key) => features.some(({ properties }) => typeof properties[key] === 'number'))
  )
    throw flagError(
      path,
      `it has no column named share or area, and so the numbers under ${unused.join(', ')} would go unused. Rename or remove those.`,
    );

  return features.map(({ properties, geometry }, index): Wish => {
    const place = `${path}: part ${index + 1}`;
    const [label, shareText, areaText] = [name, share, size].map((key) =>
      String((key !== undefined ? properties[key] : '') ?? '').trim(),
    );
    const isGiven = (text: string): boolean => !/^(rest|remainder|-|)$/i.test(text);
    const points = pointsOf(geometry);
    if (geometry && points.length !== 1) throw flagError(place, 'its anchor must be one point.');
    return {
      ...(label && { name: label }),
      ...(isGiven(shareText) && {
        share: parseNumber(withPoint(shareText.replace(/\s*%$/, ''), place), place),
      }),
      ...(isGiven(areaText) && { area: { unit, ...parseArea(withPoint(areaText, place), place) } }),
      ...(geometry && { anchor: points[0] }),
    };
  });
}

function wordsOf(heading: string): string[] {
  return heading
    .toLowerCase()
    .split(/[\s_()[\]]+|\bin\b/)
    .filter((word) => word !== '');
}

/** The unit in a heading such as `Area (ha)`, `area_m2` or `acres`. */
function unitOf(heading: string, path: string): Unit | undefined {
  const rest = wordsOf(heading)
    .filter((word) => !AREAS.includes(word))
    .join('');
  const unit = unitNamed(rest);
  if (rest !== '' && !unit)
    throw flagError(
      path,
      `the column ${heading} names no unit that is known. Use m2, km2, ha, acres or ft2.`,
    );
  return unit;
}

/** A cell with a unit is text to the table's reader, so its decimal comma is still there. */
function withPoint(text: string, place: string): string {
  if (/^[1-9]\d{0,2},\d{3}(?!\d)/.test(text))
    throw flagError(
      place,
      `the comma in ${text} may part thousands or decimals. Write it with none, or with a point.`,
    );
  return text.replace(/^(\d+),(\d+)/, '$1.$2');
}
