import type { Progress } from '@x/core';
import type { Outcome, Setup, Splitter } from './splitting/splitter.js';
import type { Subject } from './splitting/subjects.js';

/** How many regions may be under way for each thread. More would even out slow ones, but cost memory. */
const AHEAD = 8;

/** Who splits: this thread's splitter if `jobs` is 1, and otherwise that many threads with the same setup. */
export interface Crew {
  setup: Setup;
  splitter: Splitter;
  jobs: number;
}

/** Splits regions as they come, in `jobs` threads, and gives their outcomes in the same order. */
export async function* splitEach(
  subjects: AsyncIterable<Subject> | Iterable<Subject>,
  { setup, splitter, jobs }: Crew,
  onProgress?: (progress: Progress) => void,
): AsyncGenerator<[Subject, Outcome]> {
  const refusal = ({ error }: Subject): Outcome => ({ pieces: [], warnings: [], error });
  if (jobs === 1) {
    for await (const subject of subjects)
      yield [subject, subject.order ? splitter.split(subject.order, onProgress) : refusal(subject)];
    return;
  }

  const { Piscina } = await import('piscina');
  const filename = new URL('./split-worker.js', import.meta.url).href;
  const pool = new Piscina({
    filename,
    minThreads: 1,
    maxThreads: jobs,
    idleTimeout: Infinity,
    workerData: setup,
  });
  const source = (async function* (): AsyncGenerator<Subject> {
    yield* subjects;
  })();
  const running: Promise<[Subject, Outcome]>[] = [];
  try {
    // A finished region goes out at once, also while the input is slow to bring the next.
    for (
      let next: ReturnType<typeof source.next> | undefined = source.next();
      next || running.length > 0;
    ) {
      const reading = running.length < AHEAD * jobs ? next : undefined;
      const event = await Promise.race([...running.slice(0, 1), ...(reading ? [reading] : [])]);
      if (Array.isArray(event)) {
        void running.shift();
        yield event;
      } else if (event.done) {
        next = undefined;
      } else {
        const subject = event.value;
        const outcome = subject.order ? pool.run(subject.order) : Promise.resolve(refusal(subject));
        running.push(outcome.then((result: Outcome) => [subject, result]));
        // A failure is thrown when its turn comes.
        running.at(-1)!.catch(() => {});
        next = source.next();
        next.catch(() => {});
      }
    }
  } finally {
    await pool.destroy();
  }
}
