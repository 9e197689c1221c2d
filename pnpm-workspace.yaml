packages:
  - packages/*
  - examples/*
  - benchmarks
  - testkit

# Lets `pnpm start` and `pnpm test` work on a fresh clone.
verifyDepsBeforeRun: install
