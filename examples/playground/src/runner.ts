import type { Polygon } from '@x/core';
import type { Jobs, Outcome, Reply } from './jobs.js';

let idle: Worker | undefined;

/**
 * Runs a job in a worker. Allot's calls are synchronous, so the worker cannot hear of an abort: it is
 * terminated, and the next job gets a new one.
 */
export function runJob<Kind extends keyof Jobs>(
  kind: Kind,
  input: Jobs[Kind]['input'],
  signal: AbortSignal,
  onFrame?: (cells: Polygon[][]) => void,
): Promise<Outcome<Jobs[Kind]['output']>> {
  signal.throwIfAborted();
  const worker = idle ?? new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  idle = undefined;
  return new Promise((resolve, reject) => {
    const stop = (reason: unknown): void => {
      worker.onmessage = null;
      worker.terminate();
      reject(reason);
    };
    const abort = (): void => stop(signal.reason);
    signal.addEventListener('abort', abort);
    worker.onerror = ({ message }) =>
      stop(new Error(`The computation stopped: ${message ?? 'its script could not be loaded'}.`));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('frame' in data) return onFrame?.(data.frame);
      signal.removeEventListener('abort', abort);
      idle = worker;
      if ('error' in data) reject(new Error(data.error));
      else resolve(data as Outcome<Jobs[Kind]['output']>);
    };
    worker.postMessage({ kind, input });
  });
}
