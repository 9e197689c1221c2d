import { distance, pointBetween } from '@x/core';
import { DisjointSets, leastBy } from '@x/core/internal';
import Fraction from 'fraction.js';
import { areaOfLot, edgesOf, type Corner, type Lot } from './lots.js';
import { cross, minus, moved, toNumber, type ExactPoint } from './rationals.js';

/** A vertex is moved only where that takes at most this many times the least possible distance. */
const MOST_LEVERAGE = 20;

/** Nor is one moved whose shorter edge is under this fraction of its longer. */
const CROWDED = 1e-4;

/**
 * Gives each lot exactly its target. From the leaves of a spanning tree inwards, each settles with the
 * one above it by moving one vertex that only those two have. Area is linear in a vertex, so that is
 * one division. The root is left with what is due to it, since the targets add up to the whole.
 */
export function settle(lots: Lot[], targets: Fraction[]): void {
  for (const [lot, parent] of [...spanningTree(lots)].slice(1).reverse()) {
    const lack = targets[lot].sub(areaOfLot(lots[lot]));
    if (lack.equals(0)) continue;
    const { corner, direction, span } = leverOf(lots[lot], parent) ?? addLever(lots, lot, parent);
    corner.at = moved(corner.at, direction, lack.mul(2).div(cross(direction, span)));
  }
}

/** The parent of each lot, in the order of their distance from the root. Long edges need the least moving. */
function spanningTree(lots: Lot[]): Map<number, number> {
  const borders = lots
    .flatMap((lot, own) =>
      edgesOf(lot).map(([a, b]) => ({
        own,
        other: b.leads.get(a) ?? own,
        length: distance(a.near, b.near),
      })),
    )
    .sort((a, b) => b.length - a.length);
  const joined = new DisjointSets(lots.length);
  const links = lots.map((): number[] => []);
  for (const { own, other } of borders) {
    if (!joined.unite(own, other)) continue;
    links[own].push(other);
    links[other].push(own);
  }
  const parents = new Map([[0, -1]]);
  for (const lot of parents.keys())
    for (const other of links[lot]) if (!parents.has(other)) parents.set(other, lot);
  return parents;
}

/** A vertex, the way in which it may move, and the way from the vertex before it to the one after. */
interface Lever {
  corner: Corner;
  direction: ExactPoint;
  span: ExactPoint;
}

/** A bend in the border with a neighbour, or an end of it that can slide along the boundary. */
function leverOf(lot: Lot, neighbour: number): Lever | undefined {
  const levers = lot.flatMap((ring) =>
    ring.flatMap((after, i) => {
      const [before, corner] = [ring.at(i - 2)!, ring.at(i - 1)!];
      const isShared = corner.leads.size === 2 && [...corner.leads.values()].includes(neighbour);
      const gaps = [before, after].map(({ near }) => distance(near, corner.near));
      if (corner.fixed || !isShared || Math.min(...gaps) < CROWDED * Math.max(...gaps)) return [];
      const span = minus(after.at, before.at);
      const direction = corner.track ?? across(span);
      const reach =
        Math.abs(toNumber(cross(direction, span))) / Math.hypot(...direction.map(toNumber));
      const cut = corner.track && !after.leads.has(corner) ? before : after;
      return reach * MOST_LEVERAGE > distance(corner.near, cut.near)
        ? { corner, direction, span, reach }
        : [];
    }),
  );
  return levers.length > 0 ? leastBy(levers, ({ reach }) => -reach) : undefined;
}

/** Puts a vertex in the middle of the longest edge between two lots. */
function addLever(lots: Lot[], lot: number, neighbour: number): Lever {
  const [from, to] = leastBy(
    edgesOf(lots[lot]).filter(([a, b]) => b.leads.get(a) === neighbour),
    ([a, b]) => -distance(a.near, b.near),
  );
  const span = minus(to.at, from.at);
  const corner: Corner = {
    near: pointBetween(from.near, to.near, 0.5),
    at: moved(from.at, span, new Fraction(1, 2)),
    fixed: false,
    leads: new Map(),
  };
  for (const [owner, a, b] of [
    [lot, from, to],
    [neighbour, to, from],
  ] as const) {
    for (const ring of lots[owner]) {
      const at = ring.findIndex((each, i) => each === b && ring.at(i - 1) === a);
      if (at >= 0) ring.splice(at || ring.length, 0, corner);
    }
    a.leads.delete(b);
    a.leads.set(corner, owner);
    corner.leads.set(b, owner);
  }
  return { corner, direction: across(span), span };
}

/** The axis that is more nearly square to a direction. Moving along an axis keeps the fractions short. */
function across([x, y]: ExactPoint): ExactPoint {
  const [zero, one] = [new Fraction(0), new Fraction(1)];
  return x.abs().gt(y.abs()) ? [zero, one] : [one, zero];
}
