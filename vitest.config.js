import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// The mode names the tests: `browser` ones need Chromium, and `packed` ones a package registry.
export default defineConfig(({ mode }) => ({
  test: {
    include: [`**/test/**/*.${mode}.{js,ts}`],
    setupFiles: [fileURLToPath(new URL('testkit/src/seed.js', import.meta.url))],
    // By default one core is left idle, which on two doubles the time.
    maxWorkers: '100%',
    // A guard against hangs on a slow machine, not a measure of speed.
    testTimeout: mode === 'packed' ? 900_000 : 120_000,
    // Built packages run as Node loads them; transformed, their hot loops are several times slower.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
}));
