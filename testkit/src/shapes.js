/** Regions that are hard to split, made from a stream of random numbers. */
import { covers } from './jsts.js';

const closed = (ring) => [...ring, ring[0]];
const polar = (radius, angle, [x, y] = [0, 0]) => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
];
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const between = (random, low, high) => low + Math.floor(random() * (high - low + 1));

export const box = (x0, y0, x1, y1) =>
  closed([
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ]);

/** A star-shaped ring whose radius varies between `inner` and `outer`. */
export function blob(random, count, inner, outer, centre) {
  return closed(
    times(count, (i) =>
      polar(
        inner + random() * (outer - inner),
        (2 * Math.PI * (i + 0.8 * random())) / count,
        centre,
      ),
    ),
  );
}

export function comb(teeth, length = 8, back = 1) {
  const tips = times(teeth, (i) => [
    [2 * i, back],
    [2 * i, length],
    [2 * i + 1, length],
    [2 * i + 1, back],
  ]).flat();
  return closed([[2 * teeth - 1, 0], ...tips.slice(1, -1).reverse(), [0, 0]]);
}

export function spiral(turns, width = 0.5, steps = 14) {
  const wall = (offset) =>
    times(Math.ceil(turns * steps), (i) =>
      polar(1 + i / steps + offset, (2 * Math.PI * i) / steps),
    );
  return closed([...wall(width), ...wall(0).reverse()]);
}

/** Arms that widen from a narrow hub. */
export function star(arms, hub = 0.05) {
  const step = (2 * Math.PI) / arms;
  return closed(
    times(arms, (i) => [
      polar(hub, (i - 0.5) * step),
      polar(5, (i - 0.15) * step),
      polar(5, (i + 0.15) * step),
    ]).flat(),
  );
}

/** Valid regions by kind, each a list of polygons. */
export const SHAPES = {
  convex: (random) => [[blob(random, between(random, 3, 12), 5, 5)]],
  jagged: (random) => [[blob(random, between(random, 5, 60), 1, 5)]],
  holed: (random) => {
    const holes = times(9, (i) =>
      blob(random, between(random, 4, 7), 0.2, 0.9, [2 * (i % 3) - 2, 2 * Math.floor(i / 3) - 2]),
    );
    return [[blob(random, between(random, 12, 30), 5, 8), ...holes.filter(() => random() < 0.5)]];
  },
  comb: (random) => [
    [comb(between(random, 2, 9), between(random, 3, 20), random() < 0.5 ? 1 : 0.125)],
  ],
  spiral: (random) => [[spiral(1 + 3 * random(), 0.1 + 0.6 * random())]],
  star: (random) => [[star(between(random, 3, 6), 0.02 + 0.3 * random())]],
  islands: (random) =>
    times(between(random, 2, 14), (i) => {
      const size = 0.02 + 1.9 * random() ** 2;
      return [
        blob(random, between(random, 4, 12), size / 2, size, [4 * (i % 4), 4 * Math.floor(i / 4)]),
      ];
    }),
  touching: (random) => {
    const holes = [
      [
        [0, 3],
        [2, 4],
        [2, 2],
      ],
      [
        [2, 4],
        [3, 6],
        [4, 4],
      ],
      [
        [8, 8],
        [7, 5],
        [5, 7],
      ],
      [
        [6, 0],
        [5, 2],
        [7, 2],
      ],
    ];
    return [
      [box(0, 0, 8, 8), ...holes.filter(() => random() < 0.8).map(closed)],
      ...(random() < 0.5 ? [[box(8, 8, 10, 9)]] : []),
    ];
  },
};

/** A point inside a region, or one of its vertices, or the middle of one of its edges. */
export function pointOf(random, region) {
  const rings = region[Math.floor(random() * region.length)];
  const ring = rings[Math.floor(random() * rings.length)];
  const at = Math.floor(random() * (ring.length - 1));
  const kind = random();
  if (kind < 0.2) return ring[at];
  if (kind < 0.4) return [0, 1].map((axis) => (ring[at][axis] + ring[at + 1][axis]) / 2);
  const ranges = [0, 1]
    .map((axis) => rings[0].map((p) => p[axis]))
    .map((all) => [Math.min(...all), Math.max(...all)]);
  for (let tries = 0; tries < 1000; tries++) {
    const point = ranges.map(
      ([low, high]) => low + (high - low) * (kind < 0.5 ? between(random, 0, 8) / 8 : random()),
    );
    if (covers([rings], point)) return point;
  }
  return ring[at];
}

/** Up to `most` requirements: equal or very unequal, with no, some or all anchors. */
export function requirementsFor(random, region, most) {
  const anchored = [0, 0.5, 1][between(random, 0, 2)];
  const spread = [1, 1, 15, 10000][between(random, 0, 3)];
  const taken = [];
  const near = 1e-12 * Math.hypot(...region[0][0][0], ...region[0][0][1]);
  return times(between(random, 1, most), () => {
    const anchor = random() < anchored ? pointOf(random, region) : undefined;
    const share = spread ** random();
    if (!anchor || taken.some(([x, y]) => Math.hypot(x - anchor[0], y - anchor[1]) < near))
      return { share };
    taken.push(anchor);
    return { share, anchor };
  });
}

export const mapRegion = (region, move) =>
  region.map((polygon) => polygon.map((ring) => ring.map(move)));
