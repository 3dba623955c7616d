import { Migrator, sql, type Kysely, type Migration } from 'kysely';
import { causeOf, Refusal } from '../../src/values/refusal.ts';
import { controlTables } from './001-control-tables.ts';
import { employees } from './002-employees.ts';
import { ledger } from './003-ledger.ts';
import { noticesAndBatches } from './004-notices-and-batches.ts';
import { accounts } from './005-accounts.ts';
import { payCycle } from './006-pay-cycle.ts';
import { benefits } from './007-benefits.ts';
import { yearEnd } from './008-year-end.ts';
import { positions } from './009-positions.ts';

/** In order. A released migration never changes: add another. */
const MIGRATIONS: Record<string, Migration> = {
  '001-control-tables': { up: controlTables },
  '002-employees': { up: employees },
  '003-ledger': { up: ledger },
  '004-notices-and-batches': { up: noticesAndBatches },
  '005-accounts': { up: accounts },
  '006-pay-cycle': { up: payCycle },
  '007-benefits': { up: benefits },
  '008-year-end': { up: yearEnd },
  '009-positions': { up: positions },
};

/** Brings a database, even an empty one, up to date. */
export async function upgrade<Tables>(db: Kysely<Tables>, path: string, migrations = MIGRATIONS): Promise<void> {
  const { rows } = await sql<{ name: string }>`select name from kysely_migration`
    .execute(db)
    .catch(() => ({ rows: [] }));
  if (rows.some(({ name }) => !(name in migrations))) {
    throw new Refusal(`${path} was written by a newer release of pps. Upgrade pps to open it.`);
  }
  if (rows.length === Object.keys(migrations).length) return;
  const migrator = new Migrator({ db, provider: { getMigrations: () => Promise.resolve(migrations) } });
  const { error } = await migrator.migrateToLatest();
  if (error) throw new Refusal(`The database could not be brought up to date and is unchanged: ${causeOf(error)}.`);
}
