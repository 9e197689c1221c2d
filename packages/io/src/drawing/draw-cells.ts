import { inBounds, type Polygon, type Position } from '@x/core';
import { scaleOf, type Drawing, type Mark } from './drawing.js';
import { labelFor } from './labels.js';
import { ACCENT, colourGraph, INK } from './palette.js';

/** A cell of a Voronoi diagram, as a picture needs it. */
export interface DrawnCell {
  site: Position;
  polygons: Polygon[];
  /** The indices of the cells that it borders. */
  neighbors: readonly number[];
  /** The default is its index. */
  label?: string;
}

/** What a picture of a diagram shows. */
export interface CellsStyle extends Omit<Drawing, 'marks'> {
  /** Each of these three is on by default. */
  edges?: boolean;
  colors?: boolean;
  sites?: boolean;
  /** Off by default. */
  labels?: boolean;
  /** The Delaunay triangles to draw, as three indices of cells each. */
  triangles?: ArrayLike<number>;
}

/** A picture of a Voronoi diagram. */
export function drawCells(cells: readonly DrawnCell[], style: CellsStyle): Drawing {
  const {
    edges = true,
    colors = true,
    sites = true,
    labels = false,
    triangles = [],
    ...frame
  } = style;
  const colours = colourGraph(cells.map(({ neighbors }) => neighbors));
  const fineness = Math.min(1, 20 / Math.sqrt(cells.length));
  const lines = Array.from({ length: triangles.length / 3 }, (_, t) =>
    [0, 1, 2, 0].map((corner) => cells[triangles[3 * t + corner]].site),
  );
  const marks: Mark[][] = [
    cells.flatMap(({ polygons }, i) =>
      polygons.length > 0 && (edges || colors)
        ? {
            kind: 'area',
            polygons,
            fill: colors ? colours[i] : undefined,
            stroke: edges ? INK : undefined,
            width: 0.8 * fineness,
          }
        : [],
    ),
    lines.length > 0 ? [{ kind: 'lines', lines, stroke: ACCENT, width: 0.6 * fineness }] : [],
    cells.flatMap(({ site }) =>
      sites && inBounds(site, frame.bounds)
        ? { kind: 'dot', at: site, radius: 2.5 * fineness, fill: INK }
        : [],
    ),
    cells.flatMap(({ polygons, label }, i) =>
      labels ? labelFor(polygons, label ?? String(i), scaleOf(frame), frame.aspect) : [],
    ),
  ];
  return { ...frame, marks: marks.flat() };
}
