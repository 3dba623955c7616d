import type { Insertable, Selectable } from 'kysely';
import type { Db, Schema } from '../schema.ts';

export type RunRow = Selectable<Schema['runs']>;

export async function insertRun(db: Db, run: Insertable<Schema['runs']>): Promise<number> {
  return (await db.insertInto('runs').values(run).returning('id').executeTakeFirstOrThrow()).id;
}

export async function finishRun(
  db: Db,
  id: number,
  end: Pick<RunRow, 'finished' | 'status' | 'outcome'>,
): Promise<void> {
  await db.updateTable('runs').set(end).where('id', '=', id).execute();
}

/** Runs from the newest back. */
export function latestRuns(db: Db, skip: number, count: number): Promise<RunRow[]> {
  return db.selectFrom('runs').selectAll().orderBy('id', 'desc').limit(count).offset(skip).execute();
}
