import {
  append,
  areaMeasure,
  checkpoint,
  countLeading,
  leastBy,
  pointBetween,
  type Position,
} from '@x/core';
import { findRoot, type Task } from '@x/parts/internal';
import { EdgeBands } from './edge-bands.js';

/** How far to the right of a line in the direction of the cuts a point lies. */
export type Height = (point: Position) => number;

export function pointAtLevel(a: Position, b: Position, heightOf: Height, level: number): Position {
  return pointBetween(a, b, (level - heightOf(a)) / (heightOf(b) - heightOf(a)));
}

/**
 * The heights of the cuts. They are found from both sides towards the largest strip, each from the
 * mass of its own strip as rounding will leave it. `rounding` is the spacing of doubles in the region,
 * and `lack` what the largest strip lacked in an earlier attempt.
 */
export function findLevels(
  { islands, goals, measure, tally, options, extent }: Task,
  heightOf: Height,
  rounding: number,
  lack: number,
): number[] {
  const weigher = tally ? areaMeasure(islands[0][0][0]) : measure;
  const { continuous } = extent;
  const edges = islands.flat().flatMap((ring) =>
    ring.slice(1).map((to, i) => ({
      from: continuous(ring[i]),
      to: continuous(to),
      start: heightOf(ring[i]),
      end: heightOf(to),
    })),
  );

  const [bottom, top] = [1, -1].map((sign) => leastBy(edges, ({ start }) => sign * start).start);
  const bands = new EdgeBands(edges, bottom, top, goals.length);
  const massBetween = (first: number, second: number): number => {
    const levels = [
      Math.min(first, second),
      Math.max(first, second) === top ? Infinity : Math.max(first, second),
    ];
    // A line's stretches within the region are summed as differences from one point on it.
    const bases: Position[] = [];
    let mass = 0;
    for (const { from, to, start, end } of bands.between(levels[0], levels[1])) {
      if (Math.max(start, end) < levels[0] || Math.min(start, end) >= levels[1]) continue;
      const path = [start, end].map((height, i) => {
        const side = height < levels[0] ? 0 : height >= levels[1] ? 1 : -1;
        if (side < 0) return i === 0 ? from : to;
        const point = pointAtLevel(from, to, heightOf, levels[side]);
        mass += (i === 0 ? 1 : -1) * weigher.flux((bases[side] ??= point), point);
        return point;
      });
      mass += weigher.flux(path[0], path[1]);
    }
    return mass;
  };

  if (tally) return levelsAmongPoints(tally.locations, goals, heightOf, [bottom, top], massBetween);
  const largest = leastBy(goals.keys(), (part) => -goals[part].target);
  const close = 1e-9 * (top - bottom);
  let done = 0;
  let surplus = lack;
  const walk = (parts: Task['goals'], from: number, to: number): number[] => {
    let last = from;
    return parts.map(({ target }) => {
      checkpoint(options, 'cutting', lack === 0 ? done++ / goals.length : 1);
      let reach = (to - from) / goals.length;
      while (
        Math.abs(reach) < Math.abs(to - last) &&
        massBetween(last, last + reach) < 1.5 * target
      )
        reach *= 2;
      const limit = Math.abs(reach) < Math.abs(to - last) ? last + reach : to;
      const solve = (wanted: number): number =>
        findRoot((level) => massBetween(last, level) - wanted, last, limit, 1e-13 * target);
      let level = solve(target);
      // Each strip makes up for the errors before it, as far as its own bound allows.
      const room = Math.max(3e-10 * target, (rounding * target) / Math.abs(level - last) / 2);
      if (Math.abs(surplus) > 1e-11 * target)
        level = solve(Math.max(0, target - Math.max(-room, Math.min(room, surplus))));
      // A cut that all but runs through a vertex would leave a sliver beside it.
      const { start } = leastBy(
        [edges[0], ...bands.between(level - close, level + close)],
        (edge) => Math.abs(edge.start - level),
      );
      if (
        Math.abs(start - level) < close &&
        Math.abs(massBetween(last, start) - target) <= 1e-12 * target
      )
        level = start;
      surplus += massBetween(last, level) - target;
      return (last = level);
    });
  };
  const lower = walk(goals.slice(0, largest), bottom, top);
  return lower.concat(
    walk(goals.slice(largest + 1).reverse(), top, lower.at(-1) ?? bottom).reverse(),
  );
}

/** With weighted points, each cut goes into the gap between two that has the nearest total below it. Cuts in one gap share its area. */
function levelsAmongPoints(
  locations: readonly { point: Position; weight: number }[],
  goals: Task['goals'],
  heightOf: Height,
  [bottom, top]: number[],
  areaBetween: (low: number, high: number) => number,
): number[] {
  const stops = locations
    .map(({ point, weight }) => ({ height: heightOf(point), weight }))
    .sort((a, b) => a.height - b.height);
  const gaps: { low: number; high: number; below: number }[] = [];
  let [low, below] = [bottom, 0];
  for (const { height, weight } of [...stops, { height: top, weight: 0 }]) {
    if (height - low > 1e-7 * (top - bottom)) gaps.push({ low, high: height, below });
    [low, below] = [height, below + weight];
  }

  const cutsIn = new Map<(typeof gaps)[number], number[]>();
  let wanted = 0;
  goals.slice(0, -1).forEach(({ target }, cut) => {
    wanted += target;
    const next = countLeading(gaps, (gap) => gap.below < wanted);
    append(
      cutsIn,
      leastBy(gaps.slice(Math.max(0, next - 1), next + 1), (gap) => Math.abs(gap.below - wanted)),
      cut,
    );
  });
  return [...cutsIn].flatMap(([gap, cuts]) => {
    const step = areaBetween(gap.low, gap.high) / (cuts.length + 1);
    return cuts.map((_, i) =>
      findRoot(
        (level) => areaBetween(gap.low, level) - (i + 1) * step,
        gap.low,
        gap.high,
        step / 100,
      ),
    );
  });
}
