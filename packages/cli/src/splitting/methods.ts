import type { Polygon } from '@x/core';
import type { Output } from '@x/io/node';
import type { Frame } from '@x/partition-areacon';
import type { Partition, Requirement, SplitOptions } from '@x/parts';
import { flagError, parseNumber } from '../flags.js';

/** The flags that choose a method and tune it. */
export interface MethodFlags {
  method: 'compact' | 'hl' | 'strips';
  seed?: string;
  history?: string;
  straighten: boolean;
  angle?: string;
}

/** A way to split, ready to run. */
export interface Method {
  run: (region: Polygon[], requirements: Requirement[], options: SplitOptions) => Partition;
  /** The files that it has to write besides the parts. Their content is complete once it has run. */
  extras: () => Output[];
}

/** Loads the method that the flags choose. A flag of another method is an error. */
export async function loadMethod(flags: MethodFlags): Promise<Method> {
  const { method, history, straighten } = flags;
  const owners = [
    ['--history', 'compact', history !== undefined],
    ['--no-straighten', 'hl', !straighten],
    ['--angle', 'strips', flags.angle !== undefined],
  ] as const;
  for (const [flag, owner, given] of owners)
    if (given && owner !== method) throw flagError(flag, `it goes with --method ${owner}.`);
  const seed = flags.seed === undefined ? undefined : parseNumber(flags.seed, '--seed');
  const angle = flags.angle === undefined ? undefined : parseNumber(flags.angle, '--angle');

  if (method !== 'compact') {
    const { divide, strips } = await import('@x/partition-hl');
    const split = method === 'hl' ? divide : strips;
    return {
      run: (region, requirements, options) =>
        split(region, requirements, { ...options, straighten, angle } as SplitOptions),
      extras: () => [],
    };
  }
  const { formatHistory, partition } = await import('@x/partition-areacon');
  const frames: Frame[] = [];
  const onIteration =
    history === undefined ? undefined : (frame: Frame): void => void frames.push(frame);
  return {
    run: (region, requirements, options) =>
      partition(region, requirements, { ...options, seed, onIteration }),
    extras: () =>
      Object.entries(history === undefined ? {} : formatHistory(frames)).map(([kind, content]) => ({
        path: `${history}-${kind}.txt`,
        content,
      })),
  };
}
