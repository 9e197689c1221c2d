// Runs seeded hard cases, each under a time budget and before an independent judge:
// pnpm soak cases [kinds, with commas between, or all] [first seed] [how many of each]
import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { KINDS } from './kinds.js';

const BUDGET = Number(process.env.BUDGET ?? 30_000);
const BATCH = 250;

const [names = 'all', first = 0, most] = process.argv.slice(3);
const chosen = names === 'all' ? Object.keys(KINDS) : names.split(',');
const unknown = chosen.find((kind) => !Object.hasOwn(KINDS, kind));
if (unknown)
  throw new Error(`There is no kind ${unknown}. Choose from ${Object.keys(KINDS).join(', ')}.`);

const tallies = new Map(
  chosen.map((kind) => [kind, { passed: 0, failed: 0, time: 0, slowest: { time: 0 } }]),
);
const batches = chosen.flatMap((kind) => {
  const [start, count] = [Number(first), Number(most ?? KINDS[kind].count)];
  return Array.from({ length: Math.ceil(count / BATCH) }, (_, i) => ({
    kind,
    from: start + i * BATCH,
    to: start + Math.min(count, (i + 1) * BATCH),
  }));
});

function record({ kind, seed, time, error }) {
  const tally = tallies.get(kind);
  tally[error ? 'failed' : 'passed']++;
  tally.time += time;
  if (time > tally.slowest.time) tally.slowest = { time, seed };
  if (!error) return;
  console.error(`${kind} ${seed}: ${error}`);
  process.exitCode = 1;
}

/** Takes batches until there are none. A process that hangs or dies is replaced, and its case fails. */
async function work() {
  let worker;
  for (let batch = batches.shift(); batch; batch = batches.shift()) {
    for (let seed = batch.from; seed < batch.to; seed++) {
      worker ??= fork(new URL('worker.js', import.meta.url), {
        stdio: ['ignore', 'inherit', 'ignore', 'ipc'],
      });
      const { lost, ...outcome } = await new Promise((resolve) => {
        const timer = setTimeout(
          () => end({ lost: true, time: BUDGET, error: `it took over ${BUDGET} ms` }),
          BUDGET,
        );
        const die = (code, signal) =>
          end({ lost: true, time: 0, error: `its process ended with ${signal ?? code}` });
        function end(result) {
          clearTimeout(timer);
          worker.off('message', end).off('exit', die);
          resolve(result);
        }
        worker.on('message', end).on('exit', die).send({ kind: batch.kind, seed });
      });
      record({ kind: batch.kind, seed, ...outcome });
      if (lost) worker = void worker.kill('SIGKILL');
    }
  }
  worker?.kill();
}

await Promise.all(Array.from({ length: Number(process.env.JOBS ?? availableParallelism()) }, work));
console.log('| Kind | Passed | Mean time | Slowest |\n| --- | --- | --- | --- |');
for (const [kind, { passed, failed, time, slowest }] of tallies) {
  const count = passed + failed;
  console.log(
    `| ${kind} | ${passed} of ${count} | ${(time / count).toFixed(1)} ms | ${slowest.time.toFixed(0)} ms (seed ${slowest.seed}) |`,
  );
}
