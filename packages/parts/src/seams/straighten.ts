import { signedArea } from '@x/core';
import { sumOf, type Measure } from '@x/core/internal';
import { bordersOf, isOpen, lengthOf } from '../subdivision/borders.js';
import type { Edge, Face } from '../subdivision/subdivision.js';
import { bentCourses, coastalCourses, straightCourses } from './courses.js';
import { relayCheapest } from './relay-cheapest.js';
import { Seam } from './seam.js';

const MAX_PASSES = 40;

/** A bend costs as much as this much length, in sides of a square as large as the smaller face. */
const BEND_COST = 0.25;

/** A new course must cost less than this fraction of the old, so that the passes come to rest. */
const WORTHWHILE = 0.98;

/** A cut bends towards a bay only if that leaves less than this fraction of its length. */
const BAY_GAIN = 0.997;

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
  const masses = new Map<Face, number>();
  const massOf = (face: Face): number =>
    masses.get(face) ?? masses.set(face, face.mass(measure)).get(face)!;
  const sideOf = (edge: Edge, twin: Edge): Edge | undefined =>
    among.has(twin.face) ? smallerSide(edge, twin) : undefined;

  let unsettled = among;
  for (let pass = 0; pass < MAX_PASSES && unsettled.size > 0; pass++) {
    onPass?.();
    const changed = new Set<Face>();
    for (const border of bordersOf(unsettled, sideOf)) {
      const [left, right] = [border[0].face, border[0].twin!.face];
      const bendCost = BEND_COST * Math.min(sizes.get(left)!, sizes.get(right)!);
      // Whatever the two faces have too much or too little, they share it by their targets.
      const due =
        ((massOf(left) + massOf(right)) * left.target()) / (left.target() + right.target());
      const improved =
        improveWhole(border, measure, bendCost, due - massOf(left)) ||
        improveStretches(border, measure, bendCost);
      for (const face of improved ? [left, right] : []) {
        changed.add(face);
        masses.delete(face);
      }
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
    for (const border of bordersOf(faces, smallerSide)) {
      if (!isOpen(border)) continue;
      const seam = new Seam(border, measure);
      const length = lengthOf(border);
      relayCheapest(seam, coastalCourses(seam, 0, length), 0, BAY_GAIN * length);
    }
  }
}

/** The side of the smaller face, which is best on a seam's left, where masses are summed directly. */
function smallerSide(edge: Edge, twin: Edge): Edge {
  return edge.face.target() <= twin.face.target() ? edge : twin;
}

function improveWhole(border: Edge[], measure: Measure, bendCost: number, gain: number): boolean {
  if (!isOpen(border)) return false;
  const seam = new Seam(border, measure);
  const limit = WORTHWHILE * costOf(border, bendCost);
  const courses = straightCourses(seam, gain, limit).concat(bentCourses(seam, gain));
  return relayCheapest(seam, courses, bendCost, limit);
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
  return lengthOf(edges) + bendCost * (edges.length - 1);
}
