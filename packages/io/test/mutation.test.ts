import { seededRandom } from '@x/core';
import { expect, test } from 'vitest';
import { attempt, FILES, mutate } from './mutation.js';

test.each(Object.entries(FILES))(
  '%s, changed at random, gives only results and GeometryErrors',
  async (_, [original, read]) => {
    const random = seededRandom(Number(process.env.SEED ?? 1));
    const outcomes = new Set([]);
    expect(await attempt(read, Buffer.from(original))).toBe(true);
    for (let run = 0; run < 3 * Number(process.env.RUNS ?? 100); run++)
      outcomes.add(await attempt(read, mutate(original, random)));
    expect(outcomes).toEqual(new Set([true, false]));
  },
);

test.each(Object.entries(FILES).filter(([, file]) => file[2]))(
  '%s that is cut short is refused',
  async (_, [original, read]) => {
    for (let length = original.length - 1; length >= 0; length -= 7)
      expect([length, await attempt(read, Buffer.from(original).subarray(0, length))]).toEqual([
        length,
        false,
      ]);
  },
);
