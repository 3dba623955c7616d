// The tests of the services and the jobs again, on a PostgreSQL server that they start for themselves.
import { defineConfig } from 'vitest/config';
import usual from './vitest.config.mjs';

/** These try terminals, browsers, readers and pure rules, which are the same on any database. */
const ELSEWHERE = ['docs', 'files', 'maps', 'tax', 'terminal', 'tn3270', 'values', 'server'];

export default defineConfig({
  test: {
    ...usual.test,
    provide: { postgres: true },
    exclude: [...ELSEWHERE.map((folder) => `test/${folder}/**`), 'test/web/browser.test.ts'],
  },
});
