import { areaMeasure, leastBy, type Measure } from '@x/core/internal';
import { mend, type Mending } from '../mending/mend.js';
import { Tally } from '../request/tally.js';
import { bentCourses, straightCourses } from '../seams/courses.js';
import { relayCheapest } from '../seams/relay-cheapest.js';
import { Seam } from '../seams/seam.js';
import { bordersOf, isOpen, lengthOf } from '../subdivision/borders.js';
import { mergeFaces } from '../subdivision/edits.js';
import type { Face } from '../subdivision/subdivision.js';

/** How often a transfer that finds no room is tried in two halves. */
const HALVINGS = 3;

/**
 * Moves the border between two neighbouring faces until the first has the mass `wanted`, give or take
 * the first of `slacks` that it can manage. Both stay connected and keep their anchors. If no small
 * change will do, the two are cut afresh; with weighted points, the result may then be further off.
 */
export function transfer(
  taker: Face,
  giver: Face,
  wanted: number,
  slacks: number[],
  mending: Mending,
): void {
  const measure =
    mending.measure instanceof Tally ? mending.measure.around([taker, giver]) : mending.measure;
  const shift = (goal: number, halvings: number): boolean =>
    slacks.some((slack) => slide(taker, giver, goal, slack, measure)) ||
    (halvings > 0 &&
      shift((taker.mass(measure) + goal) / 2, halvings - 1) &&
      shift(goal, halvings - 1));
  const isNearEnough = (): boolean =>
    Math.abs(taker.mass(measure) - wanted) <= 1.5 * slacks.at(-1)!;
  if (!shift(wanted, HALVINGS) && !isNearEnough())
    recut(taker, giver, wanted, { ...mending, measure });
}

function slide(taker: Face, giver: Face, wanted: number, slack: number, measure: Measure): boolean {
  const gain = wanted - taker.mass(measure);
  if (Math.abs(gain) <= slack) return true;
  return [...bordersOf([taker], (edge, twin) => (twin.face === giver ? edge : undefined))]
    .sort((a, b) => lengthOf(b) - lengthOf(a))
    .slice(0, 3)
    .some((border) => {
      const stretch = isOpen(border) ? border : [leastBy(border, (edge) => -edge.length)];
      const seam = new Seam(stretch, measure);
      const length = lengthOf(stretch);
      const courses = straightCourses(seam, gain, 2 * length).concat(bentCourses(seam, gain));
      return relayCheapest(
        seam,
        courses.filter((course) => Math.abs(seam.gainOf(course) - gain) <= slack),
        length / 10,
        Infinity,
      );
    });
}

function recut(taker: Face, giver: Face, wanted: number, mending: Mending): void {
  const own = taker.claims;
  const total = taker.mass(mending.measure) + giver.mass(mending.measure);
  if (!(wanted > 0 && wanted < total)) return;
  const plain = areaMeasure([...taker.edges][0].from);
  // A few points may allow no cut that is any better. The two are then at least parted again, by area.
  const attempts = [
    { measure: mending.measure, masses: [wanted, total - wanted] },
    { measure: plain, masses: [taker.mass(plain), giver.mass(plain)] },
  ];
  mergeFaces(taker, [giver]);
  for (const { measure, masses } of attempts) {
    const claims = (taker.claims = [own[0], giver.claims[0]].map((claim, i) => ({
      ...claim,
      mass: masses[i],
    })));
    const halves = mend(taker, { ...mending, measure }).map((face) => ({
      edges: [...face.edges],
      owner: face.claims[0] === claims[0] ? taker : giver,
    }));
    for (const { edges, owner } of halves) for (const edge of edges) edge.moveTo(owner);
    if (halves.length === 2) break;
  }
  taker.claims = own;
}
