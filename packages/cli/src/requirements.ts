import { formatValue, type Position } from '@x/core';
import { MAX_PARTS, type Requirement } from '@x/parts';
import { flagError, isNumber, parseList, parseNumber } from './flags.js';
import { nameOf, pointsIn, readLayer, type TableFlags } from './inputs.js';

/** The flags that say which parts to make. */
export interface RequirementFlags extends TableFlags {
  count?: string;
  shares?: string;
  areas?: string;
  anchors?: string;
}

/** Whether `--anchors` names a file, and does not list points. */
export function namesFile(anchors: string): boolean {
  return !/^[^/\\]*[,;][^/\\]*$/.test(anchors) || /\.[a-z]{2,}$/i.test(anchors);
}

/** The requirements that the flags ask for. Their values are left for the splitter to check. */
export async function requirementsOf(flags: RequirementFlags): Promise<Requirement[]> {
  const anchors = flags.anchors === undefined ? [] : await readAnchors(flags.anchors, flags);
  const sizes = sizesOf(flags);
  const count =
    flags.count === undefined ? (sizes ?? anchors).length : parseNumber(flags.count, '-n');
  if (flags.count === undefined && count === 0)
    throw flagError('split', 'say which parts to make, with -n, --shares, --areas or --anchors.');
  if (!Number.isInteger(count) || count < 1 || count > MAX_PARTS)
    throw flagError('-n', `${flags.count} is not a whole number from 1 to ${MAX_PARTS}.`);
  if (sizes && sizes.length !== count)
    throw flagError('-n', `${count} parts are asked for, but ${sizes.length} sizes are listed.`);
  if (anchors.length > count)
    throw flagError('--anchors', `there are ${anchors.length} anchors for ${count} parts.`);
  return Array.from({ length: count }, (_, i) => ({ ...sizes?.[i], ...anchors[i] }));
}

function sizesOf({ shares, areas }: RequirementFlags): Requirement[] | undefined {
  if (shares !== undefined)
    return parseList(shares).map((item) => ({ share: parseNumber(item, '--shares') }));
  if (areas !== undefined)
    return parseList(areas).map((item) =>
      item.toLowerCase() === 'rest' ? {} : { area: parseNumber(item, '--areas') },
    );
  return undefined;
}

async function readAnchors(text: string, flags: TableFlags): Promise<Requirement[]> {
  if (!namesFile(text)) {
    const items = text
      .replace(/\s*,\s*/g, ',')
      .trim()
      .replace(/;$/, '')
      .split(/\s*;\s*|\s+/);
    return items.map((item) => (item === '' ? {} : { anchor: parsePoint(item) }));
  }
  const layer = await readLayer(text, flags, { expect: 'points' });
  return pointsIn(layer, text).map(({ point, feature }) => ({
    anchor: point,
    name: nameOf(feature),
  }));
}

function parsePoint(item: string): Position {
  const numbers = item.split(',');
  if (numbers.length !== 2 || !numbers.every(isNumber)) {
    throw flagError(
      '--anchors',
      `${formatValue(item)} is not a point. Write "x,y;x,y", in quotes.`,
    );
  }
  return numbers.map(Number);
}
