import { leastBy, sumOf } from '@x/core';
import type { Draft } from './finish.js';
import { rebalance } from './rebalance.js';
import type { Face } from './subdivision.js';
import type { Task } from './task.js';

/**
 * With weighted points, moves borders until the parts' true totals are as near their targets as the
 * points allow. What a part is off by on one island is made up on its next.
 */
export function correctTotals(drafts: Draft[], { tally, goals }: Task, random: () => number): void {
  if (!tally) return;
  const errors = goals.map(({ target }) => -target);
  const faces = drafts.flatMap((draft) => draft.faces);
  const masses = new Map(faces.map((face) => [face, face.mass(tally)]));
  const partOf = (face: Face): number => face.claims[0].part;
  for (const face of faces) errors[partOf(face)] += masses.get(face)!;

  for (const { faces: own } of drafts
    .filter((draft) => draft.faces.length > 1)
    .sort((a, b) => a.faces.length - b.faces.length)) {
    // An island's total is fixed, so what its parts together have too much stays with those that can pass it on.
    const shared = own.filter((face) => face.target() < 0.999 * goals[partOf(face)].target);
    const keepers = new Set(
      shared.length > 0
        ? [leastBy(shared, (face) => face.target() - goals[partOf(face)].target)]
        : own,
    );
    const excess = sumOf(own, (face) => errors[partOf(face)]) / keepers.size;
    const slackOf = (face: Face): number =>
      Math.max(tally.heaviest / 2, 0.004 * goals[partOf(face)].target) * (1 + 1e-9);
    const slacksOf = (face: Face): number[] =>
      [0.004, 0.015, 0.05, 0.15]
        .map((fraction) => fraction * goals[partOf(face)].target)
        .filter((slack) => slack < 0.9 * slackOf(face))
        .concat(slackOf(face));
    const targets = new Map(
      own.map((face) => [
        face,
        masses.get(face)! - errors[partOf(face)] + (keepers.has(face) ? excess : 0),
      ]),
    );
    rebalance(
      own,
      {
        targetOf: (face) => targets.get(face)!,
        toleranceOf: (face) => 1.999 * slackOf(face),
        slacksOf,
      },
      { measure: tally, random, straighten: false },
    );
    for (const face of own) errors[partOf(face)] += face.mass(tally) - masses.get(face)!;
  }
}
