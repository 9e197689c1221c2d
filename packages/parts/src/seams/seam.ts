import {
  boundsOf,
  distance,
  distanceToSegment,
  inBounds,
  type Bounds,
  type Position,
} from '@x/core';
import { fluxAlong, samePosition, spacingAt, sumOf, type Measure } from '@x/core/internal';
import { segmentsCross, windingNumber } from '@x/predicates';
import {
  connect,
  dropStraightVertex,
  paintSides,
  removeEdge,
  splitEdge,
} from '../subdivision/edits.js';
import { inCorner } from '../subdivision/in-corner.js';
import type { Claim, Edge, Face } from '../subdivision/subdivision.js';
import { Circuit, type Spot } from '../subdivision/sweep.js';

/** A new course for a seam, with the left face on its left. */
export interface Course {
  start: Spot;
  bends: Position[];
  end: Spot;
}

/** A course keeps this angle, in radians, from every vertex and anchor, as seen from its nearer end. */
const CLEARANCE = 1e-3;

/**
 * A stretch of the border between two faces, seen as something to lay anew. Its circuit is the walk
 * round both faces without it: from its end round the left face, then from its start round the right.
 *
 *      +-----<-----+
 *      |   left    |
 *    start --->-- end
 *      |   right   |
 *      +----->-----+
 */
export class Seam {
  readonly left: Face;
  readonly right: Face;
  readonly circuit: Circuit;
  /** Where it starts and ends now. */
  readonly start: Spot;
  readonly end: Spot;
  /** The faces' other loops: their holes, or an outline round the circuit. */
  private otherLoops?: Map<Face, Position[][]>;
  /** The faces' other edges that meet a box round the courses tried so far. */
  private surroundings?: { box: Bounds; edges: Edge[] };

  /** `edges` follow one another, and leave at least one edge of each face's loop. */
  constructor(
    readonly edges: readonly Edge[],
    measure: Measure,
  ) {
    const [first, last] = [edges[0], edges[edges.length - 1]];
    this.left = first.face;
    this.right = first.twin!.face;
    const round: Edge[] = [];
    for (let edge = last.next; edge !== first; edge = edge.next) round.push(edge);
    this.end = { index: 0, point: last.to };
    this.start = { index: round.length, point: first.from };
    for (let edge = first.twin!.next; edge !== last.twin; edge = edge.next) round.push(edge);
    this.circuit = new Circuit(round, measure);
  }

  /** The sum of the flux along it. */
  flux(): number {
    return sumOf(this.edges, (edge) => this.circuit.measure.flux(edge.from, edge.to));
  }

  /** The mass inside the left face's loop. */
  leftMass(): number {
    return sumOf(this.circuit.fluxes.slice(0, this.start.index), (flux) => flux) + this.flux();
  }

  /** The mass that the left face would gain by a course. */
  gainOf({ start, bends, end }: Course): number {
    const path = [
      end.point,
      ...this.arc(end, start)
        .slice(0, -1)
        .map(({ to }) => to),
      start.point,
      ...bends,
      end.point,
    ];
    return fluxAlong(this.circuit.measure, path) - this.leftMass();
  }

  /** Whether a course leaves two connected faces that keep their holes, anchors and other common borders. */
  admits(course: Course): boolean {
    const path = [course.start.point, ...course.bends, course.end.point];
    return (
      course.start.index !== course.end.index &&
      this.leadsInward(course.start, path[1]) &&
      this.leadsInward(course.end, path[path.length - 2]) &&
      path.slice(1).every((to, i) => this.isClear(path[i], to, course)) &&
      this.keepsSides(course, path)
    );
  }

  /** Lays the seam along a course that it admits. The seam is spent afterwards. */
  relay({ start, bends, end }: Course): void {
    const { edges } = this.circuit;
    const oldEnds = [edges[this.start.index], edges[this.end.index]];
    this.edges.forEach(removeEdge);
    const leaving = [start, end].map(({ index, point }) => splitEdge(edges[index], point));
    paintSides(connect(leaving[0], leaving[1], bends, this.left, this.right));
    oldEnds.forEach(dropStraightVertex);
  }

  private leadsInward(spot: Spot, toward: Position): boolean {
    return inCorner(
      this.circuit.edgeInto(spot).from,
      spot.point,
      this.circuit.edges[spot.index].to,
      toward,
    );
  }

  private isClear(p: Position, q: Position, { start, end }: Course): boolean {
    const rounding = 4 * spacingAt(p, q);
    const crowds = (point: Position, a: Position, b: Position): boolean =>
      point !== a &&
      point !== b &&
      distanceToSegment(point, a, b) <=
        rounding + CLEARANCE * Math.min(distance(point, a), distance(point, b));
    const hosts = [start, end].map(({ index }) => this.circuit.edges[index]);
    const blocks = (edge: Edge): boolean => {
      const { from, to } = edge;
      const loose = [p, q].filter(
        (point) =>
          !(point === start.point && edge === hosts[0]) &&
          !(point === end.point && edge === hosts[1]),
      );
      return (
        crowds(from, p, q) ||
        (loose.length === 2 && segmentsCross(p, q, from, to)) ||
        loose.some((point) => crowds(point, from, to))
      );
    };
    const isCrowded = ({ anchor }: Claim): boolean =>
      !!anchor && !samePosition(anchor, p) && !samePosition(anchor, q) && crowds(anchor, p, q);

    const box = widened(boundsOf([p, q]), rounding + CLEARANCE * distance(p, q));
    return (
      !this.edgesMeeting(box).some(blocks) &&
      ![this.left, this.right].some(({ claims }) => claims.some(isCrowded))
    );
  }

  /** The faces' edges whose boxes meet one, except the seam's own. */
  private edgesMeeting(box: Bounds): Edge[] {
    const known = this.surroundings?.box;
    if (!known || !inBounds(box.slice(0, 2), known) || !inBounds(box.slice(2), known)) {
      const wider = widened(box, 2 * distance(box.slice(0, 2), box.slice(2)));
      const own = new Set(this.edges.flatMap((edge) => [edge, edge.twin]));
      const edges: Edge[] = [];
      for (const face of [this.left, this.right])
        for (const edge of face.edges) if (meets(edge, wider) && !own.has(edge)) edges.push(edge);
      this.surroundings = { box: wider, edges };
    }
    return this.surroundings!.edges.filter((edge) => meets(edge, box));
  }

  private keepsSides({ start, bends, end }: Course, path: Position[]): boolean {
    const changed = path.concat(
      this.edges.map((edge) => edge.from),
      [this.end.point],
    );
    const loops = new Map<Face, Position[]>();
    for (const [face, from, to] of [
      [this.left, end, start],
      [this.right, start, end],
    ] as const) {
      const loop = [from.point];
      for (const edge of this.arc(from, to)) {
        if (edge.twin?.face === face) return false;
        if (edge.face !== face) changed.push(edge.from, edge.to);
        loop.push(edge.to);
      }
      loop[loop.length - 1] = to.point;
      loops.set(face, loop.concat(face === this.left ? bends : bends.toReversed()));
    }
    const bounds = boundsOf(changed);
    return (
      this.keepsLoops(loops.get(this.left)!, bounds) &&
      [...loops].every(([face, loop]) => this.keepsAnchors(face, loop, bounds))
    );
  }

  /** The edges that lie, wholly or partly, on the way from one spot to another. */
  private arc(from: Spot, to: Spot): Edge[] {
    const { edges } = this.circuit;
    const stop = this.circuit.atVertex(to) ? to.index : to.index + 1;
    return from.index < to.index
      ? edges.slice(from.index, stop)
      : edges.slice(from.index).concat(edges.slice(0, stop));
  }

  private loopsOf(face: Face): Position[][] {
    const own = [this.edges[0], this.edges[0].twin!];
    this.otherLoops ??= new Map(
      own.map((edge) => [
        edge.face,
        edge.face
          .loops()
          .filter((loop) => !loop.includes(edge))
          .map((loop) => loop.map(({ from }) => from)),
      ]),
    );
    return this.otherLoops.get(face)!;
  }

  private keepsLoops(leftLoop: Position[], changed: Bounds): boolean {
    if (
      this.left.edges.size + this.right.edges.size ===
      this.circuit.edges.length + 2 * this.edges.length
    )
      return true;
    const before = this.edges[0].loop().map(({ from }) => from);
    return [this.left, this.right].every((face) =>
      this.loopsOf(face).every(
        ([point]) =>
          !inBounds(point, changed) ||
          windingNumber(point, leftLoop) === windingNumber(point, before),
      ),
    );
  }

  private keepsAnchors(face: Face, loop: Position[], changed: Bounds): boolean {
    return face.claims.every(({ anchor }) => {
      if (!anchor || !inBounds(anchor, changed)) return true;
      const windings = [loop, ...this.loopsOf(face)].map((ring) => windingNumber(anchor, ring));
      return windings.includes(null) || sumOf(windings, Number) === 1;
    });
  }
}

function widened([minX, minY, maxX, maxY]: Bounds, margin: number): Bounds {
  return [minX - margin, minY - margin, maxX + margin, maxY + margin];
}

function meets({ from, to }: Edge, box: Bounds): boolean {
  return (
    Math.max(from[0], to[0]) >= box[0] &&
    Math.min(from[0], to[0]) <= box[2] &&
    Math.max(from[1], to[1]) >= box[1] &&
    Math.min(from[1], to[1]) <= box[3]
  );
}
