import { boundsOf, inBounds, type RunOptions } from '@x/core';
import { Density, partition, type Part } from '@x/partition-areacon';
import { divide, strips } from '@x/partition-hl';
import { diagramOf, holds } from './diagram.js';
import type { Jobs, Reply, SplitJob } from './jobs.js';

/** An anchor that is dropped anywhere outside goes to the nearest place on the boundary. */
const ANCHOR_TOLERANCE = 1e12;

const reply = (message: Reply): void => postMessage(message);

/** The region repaired and cut at ±180, which is what a split into one part gives, and its towns. */
function survey(
  { land, towns }: Jobs['survey']['input'],
  run: RunOptions,
): Jobs['survey']['output'] {
  const [{ polygons }] = strips(land.polygons, 1, { ...run, geographic: land.geographic }).parts;
  const box = boundsOf(polygons.flat(2));
  const isInside = holds(polygons);
  return {
    land: { ...land, polygons },
    towns: towns.filter(({ at }) => inBounds(at, box) && isInside(at)),
  };
}

function split(
  { land, method, requirements, towns, angle, seed }: SplitJob,
  run: RunOptions,
): Part[] {
  const options = {
    ...run,
    geographic: land.geographic,
    anchorTolerance: ANCHOR_TOLERANCE,
    density:
      towns &&
      Density.fromPoints(
        towns.map(({ at }) => at),
        { weights: towns.map(({ people }) => people) },
      ),
  };
  if (method === 'hl') return divide(land.polygons, requirements, options).parts;
  if (method === 'strips') return strips(land.polygons, requirements, { ...options, angle }).parts;
  return partition(land.polygons, requirements, {
    ...options,
    seed,
    onIteration: ({ cells }) => reply({ frame: cells }),
  }).parts;
}

const WORK = { survey, split, mesh: diagramOf };

onmessage = ({ data }: MessageEvent<{ kind: keyof Jobs; input: never }>): void => {
  const warnings: string[] = [];
  const start = performance.now();
  try {
    const output = WORK[data.kind](data.input, {
      onWarning: ({ message }) => warnings.push(message),
    });
    reply({ output, warnings, milliseconds: performance.now() - start });
  } catch (error) {
    reply({ error: (error as Error).message });
  }
};
