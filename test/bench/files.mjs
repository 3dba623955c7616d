import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { report, timed } from './measure.mjs';

/** Each file of the year's end and each interface, on a campus that has been paid for a year. */
export function benchFiles(database, folder, people) {
  const sheet = (name, header, rowOf) => {
    writeFileSync(
      join(folder, name),
      [header, ...Array.from({ length: people }, (_, index) => rowOf(index + 1))].join('\n'),
    );
    return join(folder, name);
  };
  const students = sheet(
    'students.csv',
    'student_id,ssn,last_name,type,status,term_begin,term_end',
    (id) => `S${id},55510${1000 + (id % 9000)},Bench${id},U,R,2026-09-21,2026-12-11`,
  );
  const payables = sheet(
    'payables.csv',
    'id,residency_country,income_code,gross,rate,withheld',
    (id) => `${id},FR,16,1000,14,140`,
  );
  process.env.PPS_DIRECTORY_SECRET = 'bench';
  const jobs = [
    ['cps'],
    ['slis'],
    ['ivr'],
    ['ucrs-maintenance'],
    ['ucrs-transactions'],
    ['students', students],
    ['quarterly', '--quarter', '3'],
    ['tax-reconciliation'],
    ['w2'],
    ['1042s', payables],
  ];
  for (const job of jobs) {
    const { seconds, megabytes } = timed(database, 'run', ...job, '--out', join(folder, 'out'));
    report(job[0], `${seconds.toFixed(1)} s`, megabytes, 'MB', 400);
  }
}
