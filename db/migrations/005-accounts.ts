import type { Kysely } from 'kysely';
import { addColumns, createTable } from './create-table.ts';

export async function accounts(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'accounts', {
    key: 'id',
    text: 'id role departments employee? disabled password?',
    references: { id: 'users(id)' },
  });
  await createTable(db, 'account_keys', {
    key: 'user_id fingerprint',
    text: 'user_id fingerprint public_key comment',
    references: { user_id: 'accounts(id)' },
  });
  await createTable(db, 'bank_changes', {
    key: 'employee_id version',
    text: 'employee_id what',
    integer: 'version listed_by?',
    references: { 'employee_id version': 'changes(employee_id version)' },
  });
  await addColumns(db, 'runs', { text: 'access=' });
  await addColumns(db, 'notices', { text: 'departments=' });
  await db.schema.createIndex('runs_by_status').on('runs').column('status').execute();
  for (const [table, column] of [
    ['employees', 'home_department'],
    ['employees', 'alternate_department'],
    ['distributions', 'distribution_department'],
  ] as const) {
    await db.schema
      .createIndex(`${table}_by_${column}`)
      .on(table)
      .column(column)
      .where(column, 'is not', null)
      .execute();
  }
}
