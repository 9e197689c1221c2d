import { leastBy, sumOf, type Position } from '@x/core';
import { centerOf, type Sample } from './samples.js';

/** A mass to be placed, and where it would like to be, if anywhere. */
export interface Wish {
  mass: number;
  near?: Position;
}

/**
 * A rough layout: parts the samples by straight lines, again and again, until each wish has its own.
 * Each line is the one of `tries` random ones that leaves its sides most closely gathered. A sample
 * that a line falls on is shared between the sides.
 */
export function bisectSamples(
  all: Sample[],
  wishes: Wish[],
  tries: number,
  random: () => number,
): Sample[][] {
  const shares: Sample[][] = [];
  const pending = [{ samples: all, ids: [...wishes.keys()] }];
  for (let group = pending.pop(); group !== undefined; group = pending.pop()) {
    const { samples, ids } = group;
    if (ids.length === 1) {
      shares[ids[0]] = samples;
      continue;
    }
    const offset = random();
    const count = Math.max(
      1,
      Math.min(ids.length - 1, Math.round(ids.length * (0.35 + 0.3 * random()))),
    );
    const options = Array.from({ length: tries }, (_, i) =>
      cut(
        samples,
        ids,
        wishes,
        count,
        (Math.PI * (i + offset)) / tries + (random() < 0.5 ? Math.PI : 0),
      ),
    );
    pending.push(
      ...leastBy(options, (sides) =>
        sumOf(sides, (side) =>
          spreadOf(
            side.samples,
            side.ids.map((id) => wishes[id]),
          ),
        ),
      ),
    );
  }
  return shares;
}

/** Gives `count` wishes, and their mass of samples, to the near side of a line across a direction. */
export function cut(
  samples: Sample[],
  ids: number[],
  wishes: Wish[],
  count: number,
  angle: number,
): { samples: Sample[]; ids: number[] }[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const heightOf = (point: Position): number => point[0] * cos + point[1] * sin;
  const sorted = samples
    .map((sample) => ({ sample, height: heightOf(sample.at) }))
    .sort((a, b) => a.height - b.height)
    .map(({ sample }) => sample);
  const total = sumOf(samples, ({ mass }) => mass);
  const reach = (fraction: number): [number, number] => {
    let [index, rest] = [0, fraction * total];
    while (index < sorted.length - 1 && rest > sorted[index].mass) rest -= sorted[index++].mass;
    return [index, Math.min(rest, sorted[index].mass)];
  };

  // Wishes without a place stand where the line will roughly be, and so go to whichever side has room.
  const middle = heightOf(sorted[reach(count / ids.length)[0]].at);
  const rankOf = (id: number): number => (wishes[id].near ? heightOf(wishes[id].near) : middle);
  const order = ids.toSorted((a, b) => rankOf(a) - rankOf(b));
  const massOf = (id: number): number => wishes[id].mass;
  const [index, part] = reach(sumOf(order.slice(0, count), massOf) / sumOf(ids, massOf));
  const shared = sorted[index];
  return [
    { samples: [...sorted.slice(0, index), { ...shared, mass: part }], ids: order.slice(0, count) },
    {
      samples: [{ ...shared, mass: shared.mass - part }, ...sorted.slice(index + 1)],
      ids: order.slice(count),
    },
  ];
}

/** The moment of inertia of samples, and of the wishes that name a place, about the samples' centre. */
export function spreadOf(samples: Sample[], wishes: Wish[]): number {
  const [x, y] = centerOf(samples);
  const square = (point: Position): number => (point[0] - x) ** 2 + (point[1] - y) ** 2;
  return (
    sumOf(samples, ({ at, mass }) => mass * square(at)) +
    sumOf(wishes, ({ near, mass }) => (near ? mass * square(near) : 0))
  );
}
