import type { Progress } from '@x/core';

/** A bar appears only once the work has taken this many milliseconds. */
const PATIENCE = 300;

/** Runs work with a progress bar on stderr, if that is a terminal. */
export async function withProgress<Result>(
  work: (onProgress?: (progress: Progress) => void) => Result | Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  const { default: progress } = await import('cli-progress');
  const bar = new progress.SingleBar(
    { format: '{bar} {percentage}% {stage}', clearOnComplete: true, linewrap: true },
    progress.Presets.shades_classic,
  );
  const start = performance.now();
  try {
    return await work(({ stage, done }) => {
      if (bar.isActive) bar.update(done, { stage });
      else if (performance.now() - start > PATIENCE) bar.start(1, done, { stage });
    });
  } finally {
    bar.stop();
  }
}
