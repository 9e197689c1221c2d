import { GeometryError, triangleOf } from '@x/core';
import type { HalfEdges } from './half-edges.js';
import type { State } from './state.js';

/** The triangles round a vertex, counter-clockwise: from the gap if it has one, or else from the lowest. */
export function fanOf(mesh: HalfEdges, vertex: number): { triangles: number[]; hasGap: boolean } {
  mesh.indexVertices();
  if (mesh.edgeCount === 0 || mesh.leaving[vertex] < 0) return { triangles: [], hasGap: true };
  const all = mesh.spokes(vertex).map(triangleOf);
  const isReal = (triangle: number): boolean => 3 * triangle < mesh.realEdgeCount;
  const afterGap = all.findIndex((triangle, i) => isReal(triangle) && !isReal(all.at(i - 1)!));
  const start = afterGap >= 0 ? afterGap : all.indexOf(all.reduce((a, b) => Math.min(a, b)));
  const triangles = all.slice(start).concat(all.slice(0, start)).filter(isReal);
  return { triangles, hasGap: afterGap >= 0 };
}

/**
 * A place among the triangles round a vertex. It goes round without end; at a vertex of the hull, each
 * lap has one `null` for the gap. Once the triangles have been edited, it throws with code `stale`.
 */
export interface TriangleCursor {
  readonly vertex: number;
  /** The triangle that it stands at. */
  readonly triangle: number | null;
  /** Steps counter-clockwise, and returns the triangle there. */
  next(): number | null;
  /** Steps clockwise, and returns the triangle there. */
  previous(): number | null;
  /** What `next` would return. */
  peekNext(): number | null;
  /** What `previous` would return. */
  peekPrevious(): number | null;
  clone(): TriangleCursor;
  /** Whether both stand at the same vertex and triangle of the same triangulation. */
  equals(other: TriangleCursor): boolean;
}

export class FanCursor implements TriangleCursor {
  constructor(
    private readonly state: State,
    readonly vertex: number,
    private readonly lap: readonly (number | null)[],
    private place: number,
    private readonly layout = state.layout,
  ) {}

  get triangle(): number | null {
    return this.lap[this.placeAfter(0)];
  }

  next(): number | null {
    return this.lap[(this.place = this.placeAfter(1))];
  }

  previous(): number | null {
    return this.lap[(this.place = this.placeAfter(-1))];
  }

  peekNext(): number | null {
    return this.lap[this.placeAfter(1)];
  }

  peekPrevious(): number | null {
    return this.lap[this.placeAfter(-1)];
  }

  clone(): TriangleCursor {
    return new FanCursor(this.state, this.vertex, this.lap, this.place, this.layout);
  }

  equals(other: TriangleCursor): boolean {
    return (
      other instanceof FanCursor &&
      other.state === this.state &&
      other.vertex === this.vertex &&
      other.triangle === this.triangle
    );
  }

  private placeAfter(steps: number): number {
    if (this.layout === this.state.layout)
      return (this.place + steps + this.lap.length) % this.lap.length;
    throw new GeometryError(
      'stale',
      `The triangles have been edited since the cursor round vertex ${this.vertex} was made. Make a new one.`,
    );
  }
}
