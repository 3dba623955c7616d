import type { Kysely } from 'kysely';
import { createTable } from './create-table.ts';

const LINE_KEY = 'run_id employee_id line';
const OF_PAYMENT = { 'run_id employee_id': 'payments(run_id employee_id)' };

export async function ledger(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'runs', { text: 'job parameters user_id started finished? status folder? outcome?' });

  await createTable(db, 'payrolls', {
    key: 'run_id',
    text: 'cycle period_begin period_end payday created user_id context',
    integer: 'run_id',
    references: { run_id: 'runs(id)' },
  });
  await db.schema.createIndex('payrolls_once').on('payrolls').columns(['cycle', 'period_end']).unique().execute();

  await createTable(db, 'payments', {
    key: 'run_id employee_id',
    text: 'employee_id name department routing? account? account_type?',
    integer: 'run_id gross retirement_gross federal_gross treaty_gross state_gross oasdi_gross medicare_gross net',
    references: { run_id: 'payrolls(run_id)', employee_id: 'employees(id)' },
  });
  await db.schema.createIndex('payments_by_employee').on('payments').columns(['employee_id', 'run_id']).execute();

  await createTable(db, 'earning_lines', {
    key: LINE_KEY,
    text: 'employee_id dos title location account cost_center? fund project? sub rule rate percent? hours? factor? worked_end',
    integer: 'run_id line distribution paid_days? period_days? amount',
    references: OF_PAYMENT,
  });
  // These and the balances are nine in ten of a compute's rows, too many to pay for a foreign key each.
  await createTable(db, 'deduction_lines', {
    key: LINE_KEY,
    text: 'employee_id gtn paid_by rule inputs',
    integer: 'run_id line base due amount arrears',
  });
  await createTable(db, 'pay_notes', {
    key: LINE_KEY,
    text: 'employee_id name kind text',
    integer: 'run_id line',
    references: { run_id: 'payrolls(run_id)' },
  });
  await createTable(db, 'balance_adjustments', {
    key: 'employee_id version year element',
    text: 'employee_id element',
    integer: 'version year amount after_run',
    references: { 'employee_id version': 'changes(employee_id version)' },
  });
}
