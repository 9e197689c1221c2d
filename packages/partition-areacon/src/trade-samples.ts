import { distance, leastBy, sumOf } from '@x/core';
import { cut, spreadOf, type Wish } from './bisect-samples.js';
import { centerOf, type Sample } from './samples.js';

/** With more parts than this, few of them span islands, and trading is not worth its time. */
const MOST_PARTS = 200;
const ROUNDS = 8;
const PARTNERS = 5;
const DIRECTIONS = 8;

/**
 * Improves a rough layout: two parts that are near each other pool their samples and part them afresh,
 * wherever that leaves both more closely gathered. Bisection alone cannot take back an early line, and
 * so may send a part across the sea past one that is nearer.
 */
export function tradeSamples(layout: Sample[][], wishes: Wish[]): Sample[][] {
  if (wishes.length > MOST_PARTS) return layout;
  const shares = [...layout];
  const costOf = (sides: ReturnType<typeof cut>): number =>
    sumOf(sides, ({ samples, ids: [id] }) => spreadOf(samples, [wishes[id]]));
  let unsettled = new Set(shares.keys());
  for (let round = 0; round < ROUNDS && unsettled.size > 0; round++) {
    const centers = shares.map(centerOf);
    const changed = new Set<number>();
    for (const part of unsettled) {
      const gapTo = (other: number): number => distance(centers[part], centers[other]);
      const partners = [...shares.keys()]
        .filter((other) => other !== part)
        .sort((a, b) => gapTo(a) - gapTo(b));
      for (const other of partners.slice(0, PARTNERS)) {
        const ids = [part, other];
        const pool = shares[part].concat(shares[other]);
        if (pool.every(({ island }) => island === pool[0].island)) continue;
        const axis = Math.atan2(
          centers[other][1] - centers[part][1],
          centers[other][0] - centers[part][0],
        );
        const best = leastBy(
          Array.from({ length: DIRECTIONS }, (_, i) =>
            cut(pool, ids, wishes, 1, axis + (2 * Math.PI * i) / DIRECTIONS),
          ),
          costOf,
        );
        if (!(costOf(best) < 0.99 * costOf(ids.map((id) => ({ samples: shares[id], ids: [id] })))))
          continue;
        for (const {
          samples,
          ids: [id],
        } of best)
          shares[id] = samples;
        changed.add(part).add(other);
      }
    }
    unsettled = changed;
  }
  return shares;
}
