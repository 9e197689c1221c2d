import { centroid, checkpoint, positionOf, seededRandom, type Position } from '@x/core';
import { rehomeSmallIslands, type Claim, type Shore, type Task } from '@x/parts/internal';
import { BOUNDARY, loopsOf } from '@x/voronoi/internal';
import { allotIslands, islandAt } from './allot-islands.js';
import type { Recorder } from './history.js';
import type { Settings, Site } from './options.js';
import { solveIsland, type Job } from './solve-island.js';
import type { Survey } from './survey.js';

/** The claims on each island, and the power diagram of each that has several. */
export interface Layout {
  claims: Claim[][];
  states: (Survey | undefined)[];
  moves: number;
}

/** Shares out the islands, and finds the power diagram of each. */
export function layOut(task: Task, settings: Settings, recorder: Recorder | undefined): Layout {
  const random = seededRandom((settings.seed % 2 ** 32) ^ Math.floor(settings.seed / 2 ** 32));
  const { claims, places } = allotIslands(task, settings, random);
  const layout: Layout = { claims, states: [], moves: 0 };
  const work = claims.reduce((sum, own) => sum + (own.length > 1 ? own.length : 0), 0);

  const solveAll = (
    startOf: (island: number) => Job['start'],
    [from, to]: number[],
    limits: Partial<Settings>,
  ): void => {
    let done = 0;
    let shown = from;
    claims.forEach(
      (own, island) =>
        own.length === 1 && recorder?.setWhole(island, own[0].part, task.islands[island]),
    );
    claims.forEach((own, island) => {
      if (own.length === 1) return;
      const report = (fraction: number): void =>
        checkpoint(
          task.options,
          'settling',
          (shown = Math.max(shown, from + ((to - from) * (done + fraction * own.length)) / work)),
        );
      const onMove = recorder && ((state: Survey): void => recorder.record(island, own, state));
      const solved = solveIsland(
        task,
        { island, claims: own, places, start: startOf(island), report, onMove },
        { ...settings, ...limits },
        random,
      );
      layout.states[island] = solved?.state;
      layout.moves = Math.max(layout.moves, solved?.moves ?? 0);
      done += own.length;
    });
  };

  const earlier =
    settings.earlier &&
    new Map(
      settings.earlier.map((site) => [`${islandAt(task.islands, site.island)} ${site.part}`, site]),
    );
  solveAll(
    (island) => givenStart(claims[island], settings, (part) => earlier?.get(`${island} ${part}`)),
    [0.05, 0.75],
    {},
  );
  if (
    claims.length > 1 &&
    !earlier &&
    rehomeSmallIslands(
      task,
      claims,
      claims.flatMap((own, island) => shoresOf(own, layout.states[island])),
    )
  ) {
    const startOf = (island: number): Job['start'] => {
      const state = layout.states[island];
      return (
        state && {
          centers: claims[island].map((_, i) => positionOf(state.sites, i)),
          weights: [...state.weights],
        }
      );
    };
    solveAll(startOf, [0.75, 0.85], { maxIterations: Math.min(15, settings.maxIterations) });
  }
  return layout;
}

function shoresOf(claims: Claim[], state: Survey | undefined): Shore[] {
  if (!state) return [];
  const { tiling, owners } = state;
  const at = (edge: number): Position => positionOf(tiling.xy, tiling.from[edge]);
  return [...owners].flatMap((owner, fragment) =>
    loopsOf(tiling, fragment)
      .flat()
      .filter((edge) => tiling.twin[edge] === BOUNDARY)
      .map((edge) => ({ from: at(edge), to: at(tiling.next[edge]), part: claims[owner].part })),
  );
}

function givenStart(
  claims: Claim[],
  { centers, weights }: Settings,
  earlierOf: (part: number) => Site | undefined,
): Job['start'] {
  if (centers)
    return {
      centers: claims.map(({ part }) => centers[part]),
      weights: claims.map(({ part }) => weights?.[part] ?? 0),
    };
  const sites = claims.flatMap(({ part }) => earlierOf(part) ?? []);
  return sites.length === claims.length
    ? { centers: sites.map(({ center }) => center), weights: sites.map(({ weight }) => weight) }
    : undefined;
}

/** The site of each claim. A part that has an island to itself has its centre at the centroid, unless that is fixed. */
export function sitesOf(
  { islands }: Task,
  { claims, states }: Layout,
  { centers, fixed }: Settings,
): Site[] {
  return claims.flatMap((own, index) => {
    const state = states[index];
    const island: Position = [...islands[index][0][0]];
    return own.map(({ part, mass }, i) => {
      const center = state
        ? positionOf(state.sites, i)
        : fixed.has(part)
          ? centers![part]
          : (centroid([islands[index]]) ?? island);
      return { part, island, center, weight: state?.weights[i] ?? 0, mass };
    });
  });
}
