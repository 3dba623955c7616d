import { join } from 'node:path';
import { psql, startPostgres } from '../support/postgres-server.mjs';
import { report, timed } from './measure.mjs';

export function benchBooks(database, folder) {
  for (const command of [['verify'], ['backup', join(folder, 'backup.db')]]) {
    const { seconds, megabytes } = timed(database, ...command);
    report(command[0], `${megabytes.toFixed(0)} MB`, seconds, 's');
  }
}

/** The compute's campus again, on a server of the benchmark's own that writes through to the disk. */
export function benchPostgres(folder, people, floor) {
  let server;
  try {
    server = startPostgres({ durable: true });
  } catch {
    return console.log('PostgreSQL is not installed, and was not measured.');
  }
  try {
    process.env.PPS_FILES = join(folder, 'postgres');
    const database = server.url('pps');
    psql(server.url('postgres'), 'create database pps');
    timed(database, 'init');
    const compute = ['run', 'compute', '--cycle', 'MO', '--end', '2026-06-30', '--out', join(folder, 'out')];
    const steps = {
      import: ['import', join(folder, `campus-${people}`)],
      trial: compute,
      final: [...compute, '--final'],
    };
    for (const [name, command] of Object.entries(steps)) {
      const { seconds, megabytes } = timed(database, ...command);
      report(
        `PostgreSQL ${name}`,
        `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
        seconds / floor,
        'x the floor',
      );
    }
  } finally {
    server.stop();
  }
}
