import type { Mesh } from './types.js';

/**
 * A triangulation and its zones as plain data: all that it takes to load them again, bit for bit and
 * ready for more edits. As a `Mesh` it is the whole triangulation. Every id that was ever given out
 * has its entry in `coords`, removed ones too.
 */
export interface SavedMesh extends Mesh {
  /** The weight of each vertex, in a weighted triangulation. */
  weights?: Float64Array;
  /** The caller's own index of each vertex, a safe integer; -1 where there is none. */
  indices?: Float64Array;
  /** For each vertex id: itself, the lower id of the point that it repeats, or -1 if it was removed. */
  resolved: Int32Array;
  /** The two end vertices of each constraint as it was given, or -1 twice if it was removed. */
  constraintEnds: Int32Array;
  /**
   * Which constraints run along which edges, as pairs: the number of an edge in `constraints`, then a
   * constraint's id, or `~id` if it runs against that edge. Empty in a mesh without triangles.
   */
  passes: Int32Array;
  /** The ids of the constraints of each constraint graph. */
  graphs: Uint32Array[];
  /** Whether smoothing, flips or an import may have left free edges that are not Delaunay. */
  relaxed: boolean;
  zones: SavedZone[];
}

/** How a zone was made. */
export type ZoneKind =
  'whole' | 'inside' | 'outside' | 'grown' | 'triangles' | 'boolean' | 'bounded';

/** A zone of a `SavedMesh`. */
export interface SavedZone {
  kind: ZoneKind;
  /** The ids of its triangles, in rising order. */
  triangles: Uint32Array;
  /**
   * How to find its triangles again after an edit: the last rule is the zone, and may build on the
   * earlier ones. Empty for a zone that cannot follow edits. Rules survive JSON unchanged.
   */
  rules: ZoneRule[];
}

/** A way to choose triangles. Graphs are indices into `graphs`, and operands indices of earlier rules. */
export type ZoneRule =
  | { type: 'whole' }
  | { type: 'inside' | 'outside'; graph: number }
  /** Without `graphs`, every constraint stops the growth. */
  | { type: 'grown'; seed: [number, number]; graphs?: number[] }
  | { type: 'union' | 'intersection' | 'difference' | 'xor'; operands: number[] };
