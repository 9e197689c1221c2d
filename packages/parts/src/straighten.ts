import { distance, signedArea, sumOf, type Measure } from '@x/core';
import { bentCourses, coastalCourses, straightCourses } from './courses.js';
import { Seam, type Course } from './seam.js';
import type { Edge, Face } from './subdivision.js';
import type { Spot } from './sweep.js';

const MAX_PASSES = 40;

/** A bend costs as much as this much length, in sides of a square as large as the smaller face. */
const BEND_COST = 0.25;

/** A new course must cost less than this fraction of the old, so that the passes come to rest. */
const WORTHWHILE = 0.98;

/** A cut bends towards a bay only if that leaves less than this fraction of its length. */
const BAY_GAIN = 0.997;

/** How many of the cheapest courses are tested for room. */
const TRIES = 30;

/**
 * Shortens the borders among some faces and takes the bends out of them, wherever each face keeps its
 * mass and its anchors and stays in one piece. `onPass` is called before each pass over them.
 */
export function straighten(faces: readonly Face[], measure: Measure, onPass?: () => void): void {
  const among = new Set(faces);
  const sizes = new Map(
    faces.map((face) => [
      face,
      Math.sqrt(Math.abs(sumOf(face.loops(), (loop) => signedArea(loop.map(({ from }) => from))))),
    ]),
  );
  let unsettled = among;
  for (let pass = 0; pass < MAX_PASSES && unsettled.size > 0; pass++) {
    onPass?.();
    const changed = new Set<Face>();
    for (const border of bordersOf([...unsettled], among)) {
      const sides = [border[0].face, border[0].twin!.face];
      const bendCost = BEND_COST * Math.min(sizes.get(sides[0])!, sizes.get(sides[1])!);
      if (improve(border, measure, bendCost)) for (const face of sides) changed.add(face);
    }
    unsettled = changed;
  }
}

/**
 * Moves the ends of cuts to where the coast offers a shorter way across, at the price of one bend each.
 * The junctions between cuts stay where they are.
 */
export function seekBays(faces: readonly Face[], measure: Measure): void {
  for (let pass = 0; pass < 2; pass++) {
    for (const border of bordersOf(faces)) {
      if (!isOpen(border)) continue;
      const seam = new Seam(border, measure);
      const length = costOf(border, 0);
      relayCheapest(seam, coastalCourses(seam, 0, length), 0, BAY_GAIN * length);
    }
  }
}

/**
 * Each border of some faces once, as it stands when its turn comes; with `among`, only those that lead
 * to one of these. The smaller face is on the left, where masses are summed directly.
 */
function* bordersOf(faces: readonly Face[], among?: Set<Face>): Generator<Edge[]> {
  const seen = new Set<Edge>();
  for (const edge of faces.flatMap((face) => [...face.edges])) {
    if (!edge.alive || !edge.twin || seen.has(edge) || (among && !among.has(edge.twin.face)))
      continue;
    const border = borderThrough(edge.face.target() <= edge.twin.face.target() ? edge : edge.twin);
    for (const each of border) seen.add(each).add(each.twin!);
    yield border;
  }
}

/** The longest run of inner edges through one that has no junction within it. */
export function borderThrough(edge: Edge): Edge[] {
  let first = edge;
  while (first.continues && first.previous !== edge) first = first.previous;
  const border = [first];
  for (let next = first.next; next !== first && next.continues; next = next.next) border.push(next);
  return border;
}

/** Whether a run of edges has two distinct ends, so that it can be a seam. */
export function isOpen(edges: readonly Edge[]): boolean {
  return edges[0].from !== edges[edges.length - 1].to;
}

function improve(border: Edge[], measure: Measure, bendCost: number): boolean {
  if (isOpen(border)) {
    const seam = new Seam(border, measure);
    const limit = WORTHWHILE * costOf(border, bendCost);
    // Whatever the two faces have too much or too little, they share it by their targets.
    const { left, right } = seam;
    const leftMass = left.mass(measure);
    const gain =
      ((leftMass + right.mass(measure)) * left.target()) / (left.target() + right.target()) -
      leftMass;
    const courses = straightCourses(seam, gain, limit).concat(bentCourses(seam, gain));
    if (relayCheapest(seam, courses, bendCost, limit)) return true;
  }
  return improveStretches(border, measure, bendCost);
}

/** Where a border cannot be laid anew as a whole, tries its halves, and so on down to two edges. */
function improveStretches(border: Edge[], measure: Measure, bendCost: number): boolean {
  let improved = false;
  for (let span = border.length; span > 2;) {
    span = span > 6 ? Math.ceil(span / 2) : span - 1;
    const last = border.length - span;
    for (
      let at = 0;
      at <= last;
      at = Math.max(at + 1, Math.min(last, at + (span > 6 ? span >> 1 : 1)))
    ) {
      const stretch = border.slice(at, at + span);
      // Only a stretch at an end of the border has an end that can slide.
      const slides = at === 0 || at === last;
      if ((span < 3 && !slides) || !stretch.every((edge) => edge.alive) || !isOpen(stretch))
        continue;
      const seam = new Seam(stretch, measure);
      const limit = WORTHWHILE * costOf(stretch, bendCost);
      const courses = bentCourses(seam, 0).concat(slides ? straightCourses(seam, 0, limit) : []);
      if (relayCheapest(seam, courses, bendCost, limit)) improved = true;
    }
  }
  return improved;
}

function costOf(edges: readonly Edge[], bendCost: number): number {
  return sumOf(edges, (edge) => edge.length) + bendCost * (edges.length - 1);
}

/** Lays a seam along the cheapest course under `limit` that it admits. Returns whether there was one. */
export function relayCheapest(
  seam: Seam,
  courses: Course[],
  bendCost: number,
  limit: number,
): boolean {
  const best = courses
    .map((course) => ({ course, cost: priceOf(seam, course, bendCost) }))
    .filter(({ cost }) => cost < limit)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, TRIES)
    .find(({ course }) => seam.admits(course));
  if (best) seam.relay(best.course);
  return best !== undefined;
}

function priceOf(seam: Seam, { start, bends, end }: Course, bendCost: number): number {
  const path = [start.point, ...bends, end.point];
  // A junction that the seam leaves behind may stay as a bend in a neighbour's border.
  const staysBent = (old: Spot): boolean => {
    const [into, out] = [seam.circuit.edgeInto(old), seam.circuit.edges[old.index]];
    return (
      !path.includes(old.point) &&
      into.twin !== null &&
      into.twin === out.twin?.next &&
      into.line !== out.line
    );
  };
  const bendCount = bends.length + [seam.start, seam.end].filter(staysBent).length;
  return sumOf(path.slice(1).entries(), ([i, to]) => distance(path[i], to)) + bendCost * bendCount;
}
