import type { Position } from '@x/core';
import type { Measure } from '@x/core/internal';
import { findRoot } from '../find-root.js';
import type { Edge } from './subdivision.js';

/** A point of a circuit: on the edge with this index, or at its start. */
export interface Spot {
  index: number;
  point: Position;
}

/** A mass within this fraction of the one wanted needs no more refining. */
export const EXACT = 1e-13;

/** A closed walk of edges with an area on its left, and the flux of each. */
export class Circuit {
  readonly fluxes: number[];

  constructor(
    readonly edges: readonly Edge[],
    readonly measure: Measure,
  ) {
    this.fluxes = edges.map((edge) => measure.flux(edge.from, edge.to));
  }

  /** The spot a fraction of the way along an edge. */
  spot(index: number, fraction: number): Spot {
    const edge = this.edges[index];
    const point = edge.pointAt(fraction);
    return { index: point === edge.to ? (index + 1) % this.edges.length : index, point };
  }

  atVertex({ index, point }: Spot): boolean {
    return point === this.edges[index].from;
  }

  /** The edge by which the circuit comes to a spot. */
  edgeInto(spot: Spot): Edge {
    return this.edges.at(this.atVertex(spot) ? spot.index - 1 : spot.index)!;
  }
}

/**
 * A chord that turns about a fixed spot of a circuit, while its other end runs round edge by edge,
 * forwards (1) or backwards (-1). It tells the mass that the chord has swept. That is summed from the
 * pivot, so a small mass is as accurate as a large one.
 *
 *       +----*---+      * the moving end, on `edge`
 *       |   /::::|
 *       |  /:::::|
 *       +-o------+      o the pivot
 */
export class Sweep {
  /** The edge that the moving end is on. */
  index: number;
  /** The flux from the pivot to where the moving end entered that edge. */
  private behind = 0;
  private remaining: number;
  private started = false;

  constructor(
    readonly circuit: Circuit,
    readonly pivot: Spot,
    readonly direction: 1 | -1,
  ) {
    const count = circuit.edges.length;
    this.index =
      direction < 0 && circuit.atVertex(pivot) ? (pivot.index + count - 1) % count : pivot.index;
    this.remaining = count - 1;
  }

  get edge(): Edge {
    return this.circuit.edges[this.index];
  }

  /** The vertex at which the moving end leaves its edge. */
  get exit(): Position {
    return this.direction > 0 ? this.edge.to : this.edge.from;
  }

  /** Moves on to the next edge. Returns false when that would be the first again. */
  step(): boolean {
    const { edges, fluxes, measure } = this.circuit;
    this.behind += this.started
      ? this.direction * fluxes[this.index]
      : measure.flux(this.pivot.point, this.exit);
    this.started = true;
    this.index = (this.index + this.direction + edges.length) % edges.length;
    return this.remaining-- > 0;
  }

  /** Where the moving end is after a fraction of its edge. */
  spotAt(fraction: number): Spot {
    return this.circuit.spot(this.index, this.direction > 0 ? fraction : 1 - fraction);
  }

  /** The mass swept when the moving end has run a fraction of its edge. */
  massAt(fraction: number): number {
    const { measure } = this.circuit;
    const entry = this.direction > 0 ? this.edge.from : this.edge.to;
    const point = this.edge.pointAt(this.direction > 0 ? fraction : 1 - fraction);
    const along = point === entry ? 0 : measure.flux(entry, point);
    return this.direction * (this.behind + along + measure.flux(point, this.pivot.point));
  }

  /** The fraction at which the swept mass, plus `slope` times that fraction, is `wanted`. */
  solve(wanted: number, scale: number, slope = 0): number {
    return findRoot(
      (fraction) => this.massAt(fraction) + slope * fraction - wanted,
      0,
      1,
      EXACT * scale,
    );
  }
}

/** Whether a function with these values at the ends of an edge has a root on it, near enough. */
export function brackets(first: number, last: number, scale: number): boolean {
  return Math.min(first, last) <= EXACT * scale && Math.max(first, last) >= -EXACT * scale;
}
