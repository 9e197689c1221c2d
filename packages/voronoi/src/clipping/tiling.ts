/** What lies across an edge on the clip's boundary, in place of a twin or a site. */
export const BOUNDARY = -1;

/**
 * Cells clipped to a region, as half-edges. A fragment is one connected piece of a cell. Half-edges
 * that are in no fragment lie outside the region, and mean nothing.
 */
export interface Tiling {
  /** x and y of each vertex. Each is computed once, so all the cells that meet there agree on it. */
  xy: Float64Array;
  from: Int32Array;
  next: Int32Array;
  /** The half-edge across, or BOUNDARY. */
  twin: Int32Array;
  site: Int32Array;
  /** A half-edge of each fragment's first loop. */
  outlines: number[];
  /** A half-edge of each further loop, for the fragments that have any. */
  holes: Map<number, number[]>;
  /** Whether every first loop is an outline, and no loop meets itself. */
  plain: boolean;
  /** 1 for each site whose cell the clip leaves whole, and that was left out of the fragments for speed. */
  whole: Uint8Array;
}

/** A tiling with room for some half-edges, and no vertices or fragments yet. */
export function emptyTiling(edgeCount: number, siteCount: number, plain: boolean): Tiling {
  const all = new Int32Array(4 * edgeCount);
  return {
    xy: new Float64Array(0),
    from: all.subarray(0, edgeCount),
    next: all.subarray(edgeCount, 2 * edgeCount),
    twin: all.subarray(2 * edgeCount, 3 * edgeCount),
    site: all.subarray(3 * edgeCount),
    outlines: [],
    holes: new Map(),
    plain,
    whole: new Uint8Array(siteCount),
  };
}

/** The half-edges of the loop that starts with one. */
export function loopOf({ next }: Pick<Tiling, 'next'>, start: number): number[] {
  const edges = [start];
  for (let edge = next[start]; edge !== start; edge = next[edge]) edges.push(edge);
  return edges;
}

/** The half-edges of each loop of a fragment. */
export function loopsOf(tiling: Tiling, fragment: number): number[][] {
  return [tiling.outlines[fragment], ...(tiling.holes.get(fragment) ?? [])].map((start) =>
    loopOf(tiling, start),
  );
}
