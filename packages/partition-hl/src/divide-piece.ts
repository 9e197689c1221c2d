import type { Measure } from '@x/core';
import { connect, Face, paintSides, splitEdge, type Edge } from '@x/parts/internal';
import { chooseCut, type Cut } from './choose-cut.js';
import type { Load, Site } from './plan-flows.js';

/** A convex face, and the sites that share it and its loads. */
export interface Cell {
  face: Face;
  sites: Site[];
}

/**
 * Cuts a convex piece until each site has a cell of its own, whose mass and loads meet its demand.
 * A cell with no room for a cut keeps its several sites.
 */
export function dividePiece(piece: Cell, loads: Map<Edge, Load>, measure: Measure): Cell[] {
  const done: Cell[] = [];
  const pending = [piece];
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    const { face, sites } = cell;
    const free = sites.filter(({ at }) => !at).sort((a, b) => a.demand - b.demand);
    const cut =
      sites.length > 1
        ? chooseCut(
            face,
            sites.filter(({ at }) => at),
            free,
            loads,
            measure,
          )
        : undefined;
    if (!cut) {
      done.push(cell);
      continue;
    }
    const taken = new Set(cut.passed.concat(free.slice(0, cut.freeCount)));
    const swept = makeCut(face, cut, loads);
    pending.push(
      { face, sites: sites.filter((site) => !taken.has(site)) },
      { face: swept, sites: [...taken] },
    );
  }
  return done;
}

/** Cuts the swept side off a face, and shares out the loads of the two edges that are split. */
function makeCut(
  face: Face,
  { circuit, pivot, end, direction, shares }: Cut,
  loads: Map<Edge, Load>,
): Face {
  const hosts = [pivot, end].map(({ index }) => circuit.edges[index]);
  const leaving = [pivot, end].map(({ point }, i) => splitEdge(hosts[i], point));
  const swept = new Face();
  const [from, to] = direction > 0 ? leaving.toReversed() : leaving;
  paintSides(connect(from, to, [], swept, face));

  shares.forEach(([edge, share], i) => {
    const load = loads.get(edge);
    if (!load || leaving[i] === hosts[i]) return;
    for (const half of [edge, leaving[i]]) {
      const mass = load.mass * (half.face === swept ? share : 1 - share);
      if (mass > 0) loads.set(half, { ...load, mass });
      else loads.delete(half);
    }
  });
  return swept;
}
