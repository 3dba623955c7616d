// npm run bench [-- EMPLOYEES]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchCompute } from './compute.mjs';
import { benchTerminal } from './terminal.mjs';

const folder = mkdtempSync(join(tmpdir(), 'pps-bench-'));
try {
  await benchTerminal(folder);
  benchCompute(folder, Number(process.argv[2] ?? 100_000));
} finally {
  rmSync(folder, { recursive: true });
}
