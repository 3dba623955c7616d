import { type Migration, Migrator, sql } from 'kysely';
import { Refusal, causeOf } from '../../src/values/refusal.ts';
import type { Db } from '../schema.ts';
import { controlTables } from './001-control-tables.ts';
import { employees } from './002-employees.ts';
import { ledger } from './003-ledger.ts';
import { noticesAndBatches } from './004-notices-and-batches.ts';

/** In order. A released migration never changes: add another. */
const MIGRATIONS: Record<string, Migration> = {
  '001-control-tables': { up: controlTables },
  '002-employees': { up: employees },
  '003-ledger': { up: ledger },
  '004-notices-and-batches': { up: noticesAndBatches },
};

export async function migrate(db: Db): Promise<void> {
  const migrator = new Migrator({ db, provider: { getMigrations: () => Promise.resolve(MIGRATIONS) } });
  const { error } = await migrator.migrateToLatest();
  if (error) throw new Refusal(`The database could not be brought up to date and is unchanged: ${causeOf(error)}.`);
}

export async function upgrade(db: Db, path: string): Promise<void> {
  const { rows } = await sql<{ name: string }>`select name from kysely_migration`.execute(db);
  if (rows.some(({ name }) => !(name in MIGRATIONS))) {
    throw new Refusal(`${path} was written by a newer release of pps. Upgrade pps to open it.`);
  }
  if (rows.length < Object.keys(MIGRATIONS).length) await migrate(db);
}
