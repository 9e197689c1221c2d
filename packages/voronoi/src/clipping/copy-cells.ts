import { AT_INFINITY, type Diagram } from '../diagram.js';
import type { Segments } from './segments.js';
import type { Tiling } from './tiling.js';
import { isEmbedded } from './whole-cells.js';

interface Numbering {
  /** How many half-edges the tiling takes from the diagram. */
  edgeCount: number;
  /** The tiling's number for a half-edge of the diagram. */
  numberOf: (edge: number) => number;
}

/** A diagram, from which cells are copied into a tiling. */
export interface Source extends Numbering {
  diagram: Diagram;
  segments: Segments;
}

/** Numbers the half-edges of some cells and their twins afresh, in pairs; or keeps all as they are. */
export function numberEdges(diagram: Diagram, cells?: Set<number>): Numbering {
  if (!cells) return { edgeCount: diagram.edgeCount, numberOf: (edge) => edge };
  const pairs = new Map<number, number>();
  for (const cell of cells) {
    for (const edge of diagram.edgesOf(cell)) {
      const lower = Math.min(edge, diagram.twin(edge));
      if (!pairs.has(lower)) pairs.set(lower, 2 * pairs.size);
    }
  }
  return {
    edgeCount: 2 * pairs.size,
    numberOf: (edge) => pairs.get(edge) ?? pairs.get(diagram.twin(edge))! + 1,
  };
}

/** Copies a cell that the boundary meets. Returns whether rounding has left the cell in shape. */
export function copyCell(source: Source, cell: number, tiling: Tiling): boolean {
  const { diagram, segments, numberOf } = source;
  copyLoop(source, cell, tiling);
  for (const edge of diagram.edgesOf(cell))
    tiling.from[numberOf(diagram.twin(edge))] = segments.to(edge);
  const { ends } = segments.sidesOf(cell);
  return ends.length <= 2 || isEmbedded(segments.xy, ends);
}

/** Copies a cell's loop. Returns one of the cell's half-edges, or -1 if it has none. */
export function copyLoop(
  { diagram, segments, numberOf }: Source,
  cell: number,
  { from, next, twin, site }: Tiling,
): number {
  const start = diagram.first[cell];
  let first = -1;
  let last = -1;
  for (let edge = start; edge >= 0;) {
    const across = diagram.twin(edge);
    const tail = diagram.head(across);
    if (tail === AT_INFINITY || tail !== diagram.head(edge)) {
      const own = numberOf(edge);
      from[own] = segments.isInner(tail) ? tail : segments.from(edge);
      twin[own] = numberOf(across);
      site[own] = cell;
      site[twin[own]] = diagram.site(across);
      if (last < 0) first = own;
      else next[last] = own;
      last = own;
    }
    edge = diagram.next(edge);
    if (edge === start) break;
  }
  if (last >= 0) next[last] = first;
  return first;
}
