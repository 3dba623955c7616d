// What must be written while a long job holds the books: the job queue, the access log and failed sign-ons.
// SQLite has one writer to a file, so these have a file of their own.
import type { Generated, Kysely } from 'kysely';
import type { LogEntry } from '../src/values/access.ts';
import type { Timestamp } from '../src/values/dates.ts';
import { attempt } from '../src/values/refusal.ts';
import { createTable } from './migrations/create-table.ts';
import { upgrade } from './migrations/migrate.ts';
import { connect, makeIfAbsent } from './sqlite.ts';

export interface OperationsSchema {
  queue: {
    id: Generated<number>;
    job: string;
    /** These two are JSON. */
    parameters: string;
    approved: string | null;
    user_id: string;
    submitted: Timestamp;
    /** Null until it starts. */
    run_id: number | null;
    done: number | null;
    total: number | null;
    cancelled_by: string | null;
    /** Why it never started. */
    refusal: string | null;
  };
  access_log: LogEntry & { id: Generated<number> };
  /** `key` and `password` are hashes, and the times are milliseconds of the real clock. */
  web_sessions: { key: string; user_id: string; password: string; begun: number; last: number };
  /** `last` is in milliseconds of the real clock. */
  failed_sign_ons: { user_id: string; count: number; last: number };
}

export type Operations = Kysely<OperationsSchema>;

async function operations(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'queue', {
    text: 'job parameters approved? user_id submitted cancelled_by? refusal?',
    integer: 'run_id? done? total?',
  });
  await db.schema.createIndex('queue_by_run').on('queue').column('run_id').execute();
  await createTable(db, 'access_log', { text: 'at user_id place event employee_id? detail' });
  await createTable(db, 'web_sessions', { key: 'key', text: 'key user_id password', integer: 'begun last' });
  await createTable(db, 'failed_sign_ons', { key: 'user_id', text: 'user_id', integer: 'count last' });
}

const MIGRATIONS = { '001-operations': { up: operations } };

export async function openOperations(path: string): Promise<Operations> {
  const db = attempt(`open ${path}`, () => {
    makeIfAbsent(path);
    return connect<OperationsSchema>(path, { fresh: true, durable: false });
  });
  try {
    await upgrade(db, path, MIGRATIONS);
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}
