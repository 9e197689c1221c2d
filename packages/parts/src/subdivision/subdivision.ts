import { distance, GeometryError, pointBetween, type Polygon, type Position } from '@x/core';
import {
  formatPosition,
  fractionAlong,
  samePosition,
  spacingAt,
  sumOf,
  type Measure,
} from '@x/core/internal';
import { assemblePolygon } from '@x/predicates/internal';

// A region cut into faces, as linked half-edges. Both sides of a border hold the same position
// objects, and every edit changes both at once, so neighbours can never disagree.

/** What a part must get on one island. */
export interface Claim {
  part: number;
  mass: number;
  anchor?: Position;
}

/** One connected area, and the claims that are to be met within it. */
export class Face {
  readonly edges = new Set<Edge>();

  constructor(public claims: Claim[] = []) {}

  mass(measure: Measure): number {
    return sumOf(this.edges, (edge) => measure.flux(edge.from, edge.to));
  }

  /** The mass that its claims add up to. */
  target(): number {
    return sumOf(this.claims, ({ mass }) => mass);
  }

  /** Each closed walk round its boundary. */
  loops(): Edge[][] {
    const seen = new Set<Edge>();
    const loops: Edge[][] = [];
    for (const start of this.edges) {
      if (seen.has(start)) continue;
      loops.push(start.loop());
      for (const edge of loops[loops.length - 1]) seen.add(edge);
    }
    return loops;
  }

  /** Its rings, in arrays of their own. */
  toPolygon(): Polygon {
    const walks = this.loops().map((loop) =>
      loop.flatMap(({ from, to }) => (samePosition(from, to) && loop.length > 3 ? [] : [from])),
    );
    return assemblePolygon(walks, ([x, y]) => [x, y]);
  }
}

/** The segment of which an edge is a stretch. */
export type Line = readonly [Position, Position];

/** A half-edge, with its face on its left. */
export class Edge {
  next: Edge = this;
  previous: Edge = this;
  /** The half-edge across, or null on the region's boundary. */
  twin: Edge | null = null;

  /** New vertices are put on `line`, so that rounding errors do not add up as an edge is split again. */
  constructor(
    readonly from: Position,
    public face: Face,
    public line: Line,
  ) {
    face.edges.add(this);
  }

  get to(): Position {
    return this.next.from;
  }

  get length(): number {
    return distance(this.from, this.to);
  }

  /** Whether it is still part of the subdivision. */
  get alive(): boolean {
    return this.face.edges.has(this);
  }

  /** Whether only this edge and the one before it meet at its start. */
  get continues(): boolean {
    return this.previous.twin === (this.twin?.next ?? null);
  }

  /** The point a fraction of the way along; one of its own ends, if rounding cannot tell them apart. */
  pointAt(fraction: number): Position {
    const { from, to, line } = this;
    if (fraction <= 0) return from;
    if (fraction >= 1) return to;
    const start = fractionAlong(from, line[0], line[1]);
    const end = fractionAlong(to, line[0], line[1]);
    const point = pointBetween(line[0], line[1], start + fraction * (end - start));
    const nearer = fraction < 0.5 ? from : to;
    return distance(point, nearer) <= 1.5 * spacingAt(nearer) ? nearer : point;
  }

  /** The closed walk that starts with it. */
  loop(): Edge[] {
    const edges: Edge[] = [this];
    for (let edge = this.next; edge !== this; edge = edge.next) {
      // Where rounding has made edges cross at a pinch, two can lead into one, and the walk would never end.
      if (edge.previous !== edges[edges.length - 1]) {
        throw new GeometryError(
          'guarantee-unmet',
          `The region's edges are too close together to be cut between, near ${formatPosition(edge.from)}.`,
          { position: edge.from },
        );
      }
      edges.push(edge);
    }
    return edges;
  }

  moveTo(face: Face): void {
    this.face.edges.delete(this);
    this.face = face;
    face.edges.add(this);
  }
}

export function chain(first: Edge, second: Edge): void {
  first.next = second;
  second.previous = first;
}

export function pair(edge: Edge, twin: Edge): void {
  edge.twin = twin;
  twin.twin = edge;
}
