import assert from 'node:assert/strict';
import { seededRandom } from '@x/core';
import { partition, verify } from '@x/partition-areacon';
import { voronoiMapSimulation } from 'd3-voronoi-map';
import type { Race, Runner } from './race.js';
import { SQUARE } from './voronoi-races.js';

function ours(count: number): Runner {
  return {
    name: `Allot, ${count.toLocaleString('en')} parts`,
    run() {
      const result = partition(SQUARE, count);
      return () => assert.deepEqual(verify(SQUARE, count, result), []);
    },
  };
}

/** It stops far from equal areas, so only its number of cells is checked. */
const voronoiMap: Runner = {
  name: 'd3-voronoi-map',
  run() {
    const simulation = voronoiMapSimulation(Array.from({ length: 500 }, () => ({ weight: 1 })))
      .clip(SQUARE)
      .prng(seededRandom(1))
      .stop();
    while (!simulation.state().ended) simulation.tick();
    return () => assert.equal(simulation.state().polygons.length, 500);
  },
};

export const partitionRaces: Race[] = [
  {
    name: '500 equal parts of a square',
    aim: 10,
    rounds: 7,
    prepare: () => ({ ours: ours(500), peer: voronoiMap }),
  },
  {
    name: '10,000 equal parts of a square',
    aim: 1 / 25,
    rounds: 3,
    prepare: () => ({ ours: ours(10_000), peer: ours(1000) }),
  },
];
