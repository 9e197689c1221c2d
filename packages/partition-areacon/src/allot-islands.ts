import {
  centroid,
  distance,
  leastBy,
  massOf,
  samePosition,
  sumOf,
  type Polygon,
  type Position,
} from '@x/core';
import { Ledger, SMALL_ISLAND, type Claim, type Task } from '@x/parts/internal';
import { bisectSamples } from './bisect-samples.js';
import type { Settings, Site } from './options.js';
import { centerOf, sampleIsland, type Sample } from './samples.js';
import { tradeSamples } from './trade-samples.js';

/** What each part gets on each island. No cut joins two islands, so this comes first. */
export interface Allotment {
  claims: Claim[][];
  /** Roughly where each part lies, if that is settled. */
  places: (Position | undefined)[];
}

export function allotIslands(task: Task, settings: Settings, random: () => number): Allotment {
  const { goals, islands, measure, total } = task;
  const hints = goals.map(({ anchor }, part) => settings.centers?.[part] ?? anchor);
  if (islands.length === 1)
    return {
      claims: [goals.map(({ target, anchor }, part) => ({ part, mass: target, anchor }))],
      places: hints,
    };

  const masses = islands.map((polygon) => massOf(measure, [polygon]));
  const carried = settings.earlier && carryOver(settings.earlier, task, masses);
  if (carried) return { claims: withAnchors(carried, task), places: hints };

  const samples = islands.flatMap((polygon, island): Sample[] => {
    const parts = (masses[island] / total) * goals.length;
    if (parts >= SMALL_ISLAND)
      return sampleIsland(
        polygon,
        island,
        measure,
        Math.ceil(parts * Math.max(8, 400 / goals.length)),
      );
    return [
      { at: centroid([polygon]) ?? polygon[0][0], mass: masses[island], island, corners: [] },
    ];
  });
  const wishes = goals.map(({ target }, part) => ({ mass: target, near: hints[part] }));
  const shares = tradeSamples(bisectSamples(samples, wishes, 8, random), wishes);

  const ledger = new Ledger(islands.map(() => []));
  const owners = new Map<number, number>();
  shares.forEach((own, part) => {
    const amounts = new Map<number, number>();
    for (const { island, mass } of own) amounts.set(island, (amounts.get(island) ?? 0) + mass);
    for (const [island, mass] of amounts) {
      owners.set(island, part);
      if (mass > 1e-12 * goals[part].target) ledger.grant(island, part, mass);
    }
  });
  for (const [island, part] of owners)
    if (ledger.claims[island].length === 0) ledger.grant(island, part, 0);
  const claims = withAnchors(ledger, task);
  ledger.gather();
  return { claims, places: shares.map((own, part) => hints[part] ?? centerOf(own)) };
}

/** Gives each anchored part a claim on its anchor's island, by a swap with the largest claim there. */
function withAnchors(ledger: Ledger, { goals }: Task): Claim[][] {
  const { claims } = ledger;
  goals.forEach(({ anchor, island }, part) => {
    if (island === undefined) return;
    if (!claims[island].some((claim) => claim.part === part)) {
      const host = leastBy(claims[island], ({ mass }) => -mass);
      const ownOn = (own: Claim[]): number => own.find((claim) => claim.part === part)?.mass ?? 0;
      const home = leastBy(claims.keys(), (other) => -ownOn(claims[other]));
      const amount = Math.min(host.mass, ownOn(claims[home])) / 2;
      host.mass -= amount;
      ledger.grant(island, part, amount);
      ledger.grant(home, part, -amount);
      ledger.grant(home, host.part, amount);
    }
    ledger.grant(island, part, 0).anchor = anchor;
  });
  return claims;
}

/** The island that has a vertex, or that comes nearest to it. */
export function islandAt(islands: Polygon[], vertex: Position): number {
  const same = islands.findIndex(([[first]]) => samePosition(first, vertex));
  return same >= 0
    ? same
    : leastBy(islands.keys(), (i) =>
        distance(
          vertex,
          leastBy(islands[i][0], (point) => distance(vertex, point)),
        ),
      );
}

/** An earlier result's claims, fitted to the new masses; nothing, if the islands have changed too much. */
function carryOver(
  earlier: Site[],
  { islands, goals }: Task,
  masses: number[],
): Ledger | undefined {
  const ledger = new Ledger(islands.map(() => []));
  for (const { island, part, mass } of earlier) ledger.grant(islandAt(islands, island), part, mass);
  for (const [island, own] of ledger.claims.entries()) {
    if (own.length === 0) return undefined;
    const before = sumOf(own, ({ mass }) => mass);
    for (const claim of own)
      claim.mass = masses[island] * (before > 0 ? claim.mass / before : 1 / own.length);
  }
  const settled = goals.slice(1).every((_, part) => {
    const excess = ledger.totalOf(part) - goals[part].target;
    return excess > 0 ? ledger.pass(part, part + 1, excess) : ledger.pass(part + 1, part, -excess);
  });
  return settled ? ledger : undefined;
}
