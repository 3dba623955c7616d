import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: fileURLToPath(new URL('..', import.meta.url)),
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: ['test/support/templates.ts'],
    maxWorkers: '100%',
    setupFiles: ['test/support/setup.ts'],
    // Generous, because a limit here only ends a hang: speed is judged by the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
