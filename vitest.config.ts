import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    exclude: ['**/node_modules/**', 'dist/**'],
    // Many tests wait on the clock, so even a small machine has room for two at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    globalSetup: ['e2e/find-browser.ts'],
    setupFiles: ['e2e/seed.ts'],
    // Generous, because no test measures speed: a time-out only ends a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
