// npm run bench [-- EMPLOYEES]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchCompute } from './compute.mjs';
import { benchServer } from './server.mjs';
import { benchTerminal } from './terminal.mjs';

const folder = mkdtempSync(join(tmpdir(), 'pps-bench-'));
try {
  await benchTerminal(folder);
  const people = Number(process.argv[2] ?? 100_000);
  await benchServer(benchCompute(folder, people), people);
} finally {
  rmSync(folder, { recursive: true });
}
