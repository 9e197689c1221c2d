import fc from 'fast-check';

// Property tests are repeatable. Set SEED to explore other cases, and RUNS to try more of them.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 100),
});
