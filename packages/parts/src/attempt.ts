import { GeometryError } from '@x/core';
import { ELLIPSOID } from '@x/core/internal';
import { flatten } from './ground/flatten.js';
import { mergedTask, type Task } from './task.js';

/**
 * Runs a splitter on a task. Where no result survives rounding because features of the region are within
 * a few ulps of each other, those are merged, with a warning, and it runs again.
 */
export function attempt<Result>(task: Task, split: (task: Task) => Result): Result {
  try {
    return split(task);
  } catch (error) {
    const merged = isUnmet(error) && mergedTask(task);
    if (!merged) throw error;
    const result = split(merged);
    task.options.onWarning?.({
      code: 'merged-features',
      message:
        'Edges or vertices of the region were too close together to be cut between, and were merged, or widened where they hold an anchor.',
      count: 1,
    });
    return result;
  }
}

/**
 * `attempt`, with a task in degrees moved to a chart, so that compact means compact on the ground and
 * ±180 is no border. Where the chart's rounding changes how the region connects, it stays in degrees.
 */
export function onChart<Result>(request: Task, split: (task: Task) => Result): Result {
  return attempt(request, (task) => {
    const flat = task.surface === ELLIPSOID && flatten(task);
    try {
      if (flat) return split(flat);
    } catch (error) {
      if (!isUnmet(error)) throw error;
    }
    return split(task);
  });
}

function isUnmet(error: unknown): boolean {
  return error instanceof GeometryError && error.code === 'guarantee-unmet';
}
