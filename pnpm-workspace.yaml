packages:
  - packages/*
  - examples/*
  - benchmarks
  - scripts
  - testkit

# Lets `pnpm start` and `pnpm test` work on a fresh clone.
verifyDepsBeforeRun: install

# Its binary comes in a package of its own, so its install script is not needed.
ignoredBuiltDependencies:
  - esbuild
