import { sql, type Kysely } from 'kysely';
import { engineOf } from '../engine.ts';

/** Posted pay, and the records of who changed what. A correction is a new row. */
// prettier-ignore
export const FROZEN = [
  'payrolls', 'payments', 'earning_lines', 'charge_lines', 'deduction_lines', 'leave_lines', 'pay_notes',
  'balance_adjustments', 'leave_adjustments', 'expense_transfers', 'premium_history', 'premium_settlements', 'w2_filings',
  'changes', 'audit', 'table_audit', 'job_actions', 'funding', 'merits',
];

export async function guards(db: Kysely<unknown>): Promise<void> {
  // A payroll gets its context at the end of the transaction that posts it.
  for (const table of FROZEN) await engineOf(db).freeze(table, table === 'payrolls' ? "old.context = '{}'" : undefined);
  await db.schema.dropIndex('runs_by_status').execute();
  await db.schema
    .createIndex('runs_unfinished')
    .on('runs')
    .column('id')
    .where(sql.ref('finished'), 'is', null)
    .execute();
}
