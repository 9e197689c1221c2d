import { area, type Polygon, type Position } from '@x/core';
import type { Mark } from '@x/io';
import polylabel from 'polylabel';
import type { Diagram, Land, Town } from './jobs.js';
import { largestOf } from './largest.js';
import type { View } from './view.js';

const INK = '#22303a';
const MOST_DOTS = 3000;
const PALETTE =
  '8ecae6 f6bd60 a7d49b f4a6a0 c3b1e1 f3e38b 7fcdbb e8b4d4 d9b48f a3b5e0 cfdd8e f2a477'.split(' ');

/** A part keeps its colour while the borders move. Each round of the palette is a shade darker. */
export function colorOf(part: number): string {
  const shade = (Math.floor(part / PALETTE.length) % 3) * 0x121212;
  return `#${(parseInt(PALETTE[part % PALETTE.length], 16) - shade).toString(16)}`;
}

/** The roomiest spot of some polygons in pixels, and its distance from their border. */
export function middleOf(polygons: Polygon[]): { at: Position; room: number } {
  const spot = polylabel(
    largestOf(polygons, (polygon) => area([polygon])) as [number, number][][],
    0.5,
  );
  return { at: [spot[0], spot[1]], room: spot.distance };
}

function outline(view: View, land: Land): Mark {
  return { kind: 'lines', lines: view.borders(land.polygons), stroke: INK, width: 1 };
}

/** The marks, in pixels, of a region and of its parts so far. */
export function partMarks(view: View, land: Land, cells: Polygon[][]): Mark[] {
  return [
    { kind: 'area', polygons: view.areas(land.polygons), fill: '#ffffff' },
    ...cells.map((cell, i): Mark => ({
      kind: 'area',
      polygons: view.areas(cell),
      fill: colorOf(i),
      title: `Part ${i + 1}`,
    })),
    {
      kind: 'lines',
      lines: view.borders(cells.flat()),
      stroke: '#ffffff',
      width: cells.length > 60 ? 0.8 : 1.4,
    },
    outline(view, land),
  ];
}

/** The number of each part that has room for it. */
export function labelMarks(view: View, cells: Polygon[][]): Mark[] {
  return cells.flatMap((cell, i): Mark[] => {
    const { at, room } = middleOf(view.areas(cell));
    return room < 6
      ? []
      : [{ kind: 'text', at, text: String(i + 1), size: Math.min(15, Math.round(room + 2)) }];
  });
}

/** A dot for each town, whose area shows its people. The largest town comes first. */
export function townMarks(view: View, towns: Town[]): Mark[] {
  const areAlike = towns[0]?.people === towns.at(-1)?.people;
  const largest = Math.min(view.width, view.height) / 45;
  return towns.slice(0, MOST_DOTS).map(({ at, people }) => ({
    kind: 'dot',
    at: view.toScreen(at),
    radius: areAlike ? 2.5 : Math.max(1, largest * Math.sqrt(people / towns[0].people)),
    fill: INK,
    opacity: 0.3,
  }));
}

/** The marks of a diagram, which is in pixels already. */
export function meshMarks(
  view: View,
  land: Land,
  { sites, cells, edges }: Diagram,
  shown: { cells: boolean; triangles: boolean },
): Mark[] {
  return [
    { kind: 'area', polygons: view.areas(land.polygons), fill: '#ffffff' },
    ...(shown.cells ? cells : []).map((polygons, i): Mark => ({
      kind: 'area',
      polygons,
      fill: colorOf(i % PALETTE.length),
      opacity: 0.8,
      stroke: '#ffffff',
      width: 1.4,
    })),
    { kind: 'lines', lines: shown.triangles ? edges : [], stroke: '#14636b', width: 0.6 },
    outline(view, land),
    ...sites.map((at): Mark => ({
      kind: 'dot',
      at,
      radius: sites.length > 300 ? 1.4 : 2.2,
      fill: INK,
    })),
  ];
}
