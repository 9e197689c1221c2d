import type { Polygon, Position } from '@x/core';
import type { Part, Requirement } from '@x/partition-areacon';

/** People at one place. */
export interface Town {
  at: Position;
  people: number;
}

/** A region, in degrees or in a plane. */
export interface Land {
  name: string;
  polygons: Polygon[];
  geographic: boolean;
  crs?: string;
}

/** A division to compute. With `towns`, their people are shared out in place of area. */
export interface SplitJob {
  land: Land;
  method: 'compact' | 'hl' | 'strips';
  requirements: Requirement[];
  towns?: Town[];
  angle: number;
  seed: number;
}

/** A diagram to compute in the plane. `sites` is a list, or a number of random ones. */
export interface MeshJob {
  polygons: Polygon[];
  sites: Position[] | number;
  relax: number;
  constrained: boolean;
}

/** A Voronoi diagram and its triangles. */
export interface Diagram {
  sites: Position[];
  cells: Polygon[][];
  edges: Position[][];
  triangleCount: number;
}

/** What the worker can do. */
export interface Jobs {
  survey: { input: { land: Land; towns: Town[] }; output: { land: Land; towns: Town[] } };
  split: { input: SplitJob; output: Part[] };
  mesh: { input: MeshJob; output: Diagram };
}

/** The end of a job that went well. */
export interface Outcome<Output> {
  output: Output;
  warnings: string[];
  milliseconds: number;
}

/** What the worker sends: any number of frames, then an outcome or an error. */
export type Reply = { frame: Polygon[][] } | { error: string } | Outcome<unknown>;
