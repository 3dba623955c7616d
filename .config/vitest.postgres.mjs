// The tests of the services and the jobs again, on PostgreSQL, and those that only it has.
import { defineConfig } from 'vitest/config';
import usual from './vitest.config.mjs';

export default defineConfig({
  test: { ...usual.test, provide: { postgres: true }, exclude: [] },
});
