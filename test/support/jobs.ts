import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JOBS } from '../../src/jobs/registry.ts';
import { runJob } from '../../src/jobs/run-job.ts';
import { onDay } from '../../src/office/office.ts';
import { readCsv } from './campus.ts';

/** Runs jobs in this process, which is quicker than a command where a test needs many. */
export const jobRunner =
  (office) =>
  async (today, name, given = {}) => {
    const declared = JOBS.find((some) => some.name === name);
    const blank = Object.fromEntries(Object.keys(declared.parameters).map((parameter) => [parameter, null]));
    const run = await runJob(onDay(office, today), declared, { ...blank, ...given });
    const text = (file) => (existsSync(join(run.folder, file)) ? readFileSync(join(run.folder, file), 'utf8') : '');
    return { ...run, text, csv: (file) => readCsv(text(file)) };
  };
