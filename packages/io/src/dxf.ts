import { boundsOf, type Position } from '@x/core';
import { writeNumber } from './bytes/numbers.js';
import { windowsCodeOf } from './bytes/windows-1252.js';
import { textOf } from './data/fields.js';
import {
  linesOf,
  pointsOf,
  polygonsOf,
  positionsOf,
  type Feature,
  type Layer,
} from './data/layer.js';
import { labelSpot } from './drawing/labels.js';
import { openRing } from './drawing/page.js';

/** A group code and its value. */
type Pair = [number, string | number];

/**
 * Features as DXF of release 12, in Windows-1252. Each ring is a closed polyline, and each feature
 * with polygons has a layer of its own. Names are text on the layer LABELS.
 */
export function writeDxf({ features }: Layer): Uint8Array {
  const found = boundsOf(features.flatMap(({ geometry }) => positionsOf(geometry)));
  const [minX, minY, maxX, maxY] = found.every(Number.isFinite) ? found : [0, 0, 0, 0];
  const textHeight = Math.max(maxX - minX, maxY - minY) / 60 || 1;
  const layers = features.map(({ geometry }, i) =>
    polygonsOf(geometry).length > 0 ? `PART_${i + 1}` : '0',
  );
  const names = [...new Set(['0', 'LABELS', ...layers])];
  const header: Pair[] = [
    [9, '$ACADVER'],
    [1, 'AC1009'],
    [9, '$DWGCODEPAGE'],
    [3, 'ANSI_1252'],
    [9, '$EXTMIN'],
    ...point([minX, minY]),
    [9, '$EXTMAX'],
    ...point([maxX, maxY]),
  ];
  const lineType: Pair[] = [
    [0, 'LTYPE'],
    [2, 'CONTINUOUS'],
    [70, 0],
    [3, 'Solid line'],
    [72, 65],
    [73, 0],
    [40, 0],
  ];
  const layerEntries = names.map((name, i): Pair[] => [
    [0, 'LAYER'],
    [2, name],
    [70, 0],
    [62, i < 2 ? 7 : 1 + (i % 6)],
    [6, 'CONTINUOUS'],
  ]);
  const text = [
    section('HEADER', write(header)),
    section('TABLES', table('LTYPE', [lineType]) + table('LAYER', layerEntries)),
    section(
      'ENTITIES',
      features.map((feature, i) => write(entities(feature, layers[i], textHeight))).join(''),
    ),
    write([[0, 'EOF']]),
  ].join('');
  return new Uint8Array(text.length).map((_, i) => windowsCodeOf(text[i])!);
}

function write(pairs: Pair[]): string {
  return pairs
    .map(([code, value]) => `${code}\n${typeof value === 'number' ? writeNumber(value) : value}\n`)
    .join('');
}

function section(name: string, content: string): string {
  return `0\nSECTION\n2\n${name}\n${content}0\nENDSEC\n`;
}

function table(name: string, entries: Pair[][]): string {
  return `0\nTABLE\n2\n${name}\n70\n${entries.length}\n${write(entries.flat())}0\nENDTAB\n`;
}

function point([x, y, z = 0]: Position, code = 10): Pair[] {
  return [
    [code, x],
    [code + 10, y],
    [code + 20, z],
  ];
}

function entities(feature: Feature, layer: string, textHeight: number): Pair[] {
  const { geometry } = feature;
  const polygons = polygonsOf(geometry);
  const name = textOf(feature, 'name') ?? textOf(feature, 'part');
  const spot = name ? labelSpot(polygons) : undefined;
  const at = spot?.at ?? pointsOf(geometry)[0];
  const height = Math.min(textHeight, (2 * (spot?.room || Infinity)) / (1 + (name?.length ?? 0)));
  return [
    ...pointsOf(geometry).map((each): Pair[] => [[0, 'POINT'], [8, layer], ...point(each)]),
    ...linesOf(geometry).map((line) => polyline(line, layer, false)),
    ...polygons.flat().map((ring) => polyline(openRing(ring), layer, true)),
    name && at ? label(name, at, height) : [],
  ].flat();
}

function polyline(positions: Position[], layer: string, isClosed: boolean): Pair[] {
  const hasHeights = positions.some(({ length }) => length > 2);
  return [
    [0, 'POLYLINE'],
    [8, layer],
    [66, 1],
    ...point([0, 0]),
    [70, (isClosed ? 1 : 0) + (hasHeights ? 8 : 0)],
    ...positions.flatMap((each): Pair[] => [
      [0, 'VERTEX'],
      [8, layer],
      ...point(each),
      [70, hasHeights ? 32 : 0],
    ]),
    [0, 'SEQEND'],
    [8, layer],
  ];
}

function label(text: string, at: Position, height: number): Pair[] {
  return [
    [0, 'TEXT'],
    [8, 'LABELS'],
    ...point(at),
    [40, height],
    [1, escapeText(text)],
    [72, 1],
    ...point(at, 11),
    [73, 2],
  ];
}

/**
 * A line break would start a new group, and `^`, `%%` and `\` start codes. A value holds 255
 * characters; a longer text ends in dots.
 */
function escapeText(text: string): string {
  const units = text
    .replace(/\p{Cc}/gu, ' ')
    .split('')
    .map((unit, i) => {
      if (unit === '^') return '^ ';
      if (unit === '%' && text[i + 1] !== '%' && text[i - 1] !== '%') return unit;
      if (unit === '%') return '%%%';
      const isPlain =
        windowsCodeOf(unit) !== undefined && !(unit === '\\' && /[UM]/i.test(text[i + 1] ?? ''));
      return isPlain
        ? unit
        : `\\U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    });
  let length = 0;
  const kept = units.filter((unit) => (length += unit.length) <= 252);
  return length <= 255 ? units.join('') : `${kept.join('')}...`;
}
