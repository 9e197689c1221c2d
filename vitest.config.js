import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['**/test/**/*.test.{js,ts}'],
    setupFiles: [fileURLToPath(new URL('testkit/src/seed.js', import.meta.url))],
    // A guard against hangs on a slow machine, not a measure of speed.
    testTimeout: 120_000,
    // Built packages run as Node loads them; transformed, their hot loops are several times slower.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
