/** Rings of every troublesome kind, valid or not, made from a stream of random numbers. */
import { anyPlace, anyShape, gapTo, pick } from './areas.js';
import { nudge } from './exact.js';
import { edgesOf, spacing } from './guarantee.js';
import { rotate } from './points.js';
import { box, mapRegion } from './shapes.js';

const below = (random, count) => Math.floor(random() * count);
const some = (random, least, most, make) =>
  Array.from({ length: least + below(random, most - least + 1) }, (_, i) => make(i));
const closed = (ring) => [...ring, ring[0]];
const scribble = (random, point) =>
  some(random, 1, 2, () => some(random, 1, 2, () => closed(some(random, 3, 7, point))));

/** Each is a list of polygons with closed rings, a few units wide. */
const KINDS = {
  valid: anyShape,
  'on a small grid': (random) => scribble(random, () => [below(random, 6), below(random, 6)]),
  scribbled: (random) => scribble(random, () => [6 * random(), 6 * random()]),
  'squares that touch': (random) =>
    some(random, 2, 18, () => [below(random, 5), below(random, 5)]).map(([x, y]) => [
      box(x, y, x + 1, y + 1),
    ]),
  'boxes with holes': (random) => {
    const any = (size) => {
      const [x, y] = [below(random, 7), below(random, 7)];
      return box(x, y, x + 1 + below(random, size), y + 1 + below(random, size));
    };
    return some(random, 1, 3, () => [any(6), ...some(random, 0, 3, () => any(2))]);
  },
  'long and thin': (random) => {
    const width = 10 ** (-1 - 3 * random());
    return mapRegion(anyShape(random), ([x, y]) => [x, y * width]);
  },
};

/** The same, with each coordinate up to three doubles away. */
export function nudged(random, region) {
  return region.map((polygon) =>
    polygon.map((ring) =>
      closed(
        ring.slice(1).map((point) => point.map((value) => nudge(value, below(random, 7) - 3))),
      ),
    ),
  );
}

/** A region of any kind, maybe turned, and maybe far away or tiny, with its coordinates nudged or not. */
export function hardRegion(random, place = anyPlace(random)) {
  const plain = pick(random, [KINDS.valid, ...Object.values(KINDS)])(random);
  const turned = random() < 0.3 ? mapRegion(plain, rotate(7 * random())) : plain;
  const placed = place.move(turned);
  return { ...place, region: random() < 0.25 ? nudged(random, placed) : placed };
}

/** Whether a point well away from all edges is in some outline and in none of that one's holes. */
export function isFilled(region, [x, y]) {
  const winds = (ring) =>
    ring.slice(1).reduce((sum, [bx, by], i) => {
      const [ax, ay] = ring[i];
      const crosses = ay > y !== by > y && x - ax < ((y - ay) / (by - ay)) * (bx - ax);
      return sum + (crosses ? Math.sign(by - ay) : 0);
    }, 0) !== 0;
  return region.some(([outline, ...holes]) => winds(outline) && !holes.some(winds));
}

/** Whether some vertex of valid polygons is within rounding error of an edge that does not end at it. */
export function hasCloseFeatures(polygons) {
  const points = polygons.flat(2);
  const reach = 16 * spacing(points);
  return polygons
    .flatMap(edgesOf)
    .some((edge) =>
      points.some(
        (point) =>
          gapTo([[edge]], point) <= reach && !edge.some((end) => String(end) === String(point)),
      ),
    );
}

/** `hardRegion`, with the options to refine it by. */
export function hardRefinement(random) {
  const hard = hardRegion(random);
  const minAngle = pick(random, [0, 20, 25, 30]);
  const maxArea = pick(random, [0.3, 1e3]) * hard.scale ** 2;
  return { ...hard, minAngle, maxArea };
}
