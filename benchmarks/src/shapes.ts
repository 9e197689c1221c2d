import { boxRing, seededRandom, type Polygon, type Position, type Ring } from '@x/core';

// Unfriendly regions, of any size.

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function circle(count: number): Ring {
  return times(count, (i) => [
    Math.cos((2 * Math.PI * i) / count),
    Math.sin((2 * Math.PI * i) / count),
  ]);
}

/** A ragged band that is 3 wide, and one long for each two of its vertices. */
export function thinCoast(count: number): Ring {
  const random = seededRandom(count);
  const side = (y: number): Position[] =>
    times(count / 2, (i) => [i + 0.5 * random(), y + random()]);
  return side(0).concat(side(3).reverse());
}

/** Small quadrilaterals, one in each cell of a square grid. */
export function specks(count: number): Ring[] {
  const random = seededRandom(count);
  const columns = Math.ceil(Math.sqrt(count));
  return times(count, (i) => {
    const [x, y] = [(i % columns) + 0.1, Math.floor(i / columns) + 0.1];
    return boxRing([x, y, x + 0.4, y + 0.4])
      .slice(1)
      .map((point) => point.map((value) => value + 0.3 * random()));
  });
}

export function holed(count: number): Polygon {
  const side = Math.ceil(Math.sqrt(count));
  return [boxRing([0, 0, side, side]), ...specks(count)];
}

export function islands(count: number): Polygon[] {
  return specks(count).map((ring) => [ring]);
}
