import { type Kysely, sql } from 'kysely';
import { addColumns, createTable } from './create-table.ts';

const OWNED = { employee_id: 'employees(id)' };
const FAU = 'location account cost_center? fund project? sub';

async function controlTables(db: Kysely<unknown>): Promise<void> {
  await addColumns(db, 'dos', {
    text: 'calculation? paid? federal? state? fica? supplemental? leave? retroactive? termination? retired?',
  });
  await addColumns(db, 'gtn', {
    text: 'base? schedule? declining? garnishment? pay_limit? vendor_ach? vendor_routing? vendor_account? vendor_account_type?',
  });
  await createTable(db, 'leave_codes', { key: 'code', text: 'code vacation cap sick' });
  await createTable(db, 'deduction_reports', {
    key: 'report',
    text: 'report gtns title? type? selection? sequence? identify? year_total? balance? not_taken? output? frequency?',
  });
}

async function ledger(db: Kysely<unknown>): Promise<void> {
  await addColumns(db, 'payrolls', { text: 'kind=compute' });
  await db.schema.dropIndex('payrolls_once').execute();
  await db.schema
    .createIndex('payrolls_once')
    .on('payrolls')
    .columns(['cycle', 'period_end'])
    .unique()
    .where('cycle', '<>', 'XX')
    .execute();
  await addColumns(db, 'payments', { text: 'prenote?', integer: 'supplemental_gross=0 check_number? reverses?' });
  await db.schema
    .createIndex('checks_once')
    .on('payments')
    .column('check_number')
    .unique()
    .where('check_number', 'is not', null)
    .execute();
  await db.schema
    .createIndex('reversed_once')
    .on('payments')
    .columns(['reverses', 'employee_id'])
    .unique()
    .where('reverses', 'is not', null)
    .execute();
  await addColumns(db, 'earning_lines', { text: 'code=AU note?', integer: 'period_hours? imputed=0' });
  await sql`update earning_lines set code = 'TE' where rule = 'time'`.execute(db);
  await addColumns(db, 'deduction_lines', { integer: 'declined=0' });
  await createTable(db, 'leave_lines', {
    key: 'run_id employee_id',
    text: 'employee_id basis',
    integer: 'run_id vacation_used vacation_earned vacation_lost sick_used sick_earned',
    references: { 'run_id employee_id': 'payments(run_id employee_id)' },
  });
  await createTable(db, 'leave_balances', {
    key: 'employee_id',
    text: 'employee_id',
    integer: 'vacation sick',
    references: OWNED,
  });
  await createTable(db, 'leave_adjustments', {
    text: 'employee_id at user_id note?',
    integer: 'vacation sick after_run',
    references: OWNED,
  });
  await createTable(db, 'vendor_carry', { key: 'gtn', text: 'gtn', integer: 'amount' });
  await createTable(db, 'expense_transfers', {
    text: `employee_id day user_id note ${FAU}`,
    integer: 'run_id line amount benefits',
    references: { 'run_id employee_id': 'payments(run_id employee_id)', fund: 'funds(fund)' },
  });
}

export async function payCycle(db: Kysely<unknown>): Promise<void> {
  await controlTables(db);
  await ledger(db);
  await addColumns(db, 'deductions', { text: 'percent?' });
  await addColumns(db, 'changes', { text: 'first_values?' });
  await createTable(db, 'merits', {
    key: 'effective employee_id appointment',
    text: 'effective employee_id percent',
    integer: 'appointment cost',
    references: OWNED,
  });
  await createTable(db, 'prenotes', { key: 'employee_id', text: 'employee_id sent?', references: OWNED });
  await createTable(db, 'pay_transactions', {
    text: `employee_id cycle pay_end entered user_id source withdrawn_by?
      code dos title ${FAU} rule rate percent? hours? factor? worked_end note?`,
    integer: 'distribution paid_days? period_days? period_hours? amount imputed run_id?',
    references: { ...OWNED, dos: 'dos(code)', fund: 'funds(fund)', title: 'titles(code)' },
  });
  for (const [table, columns] of [
    ['pay_transactions', ['employee_id']],
    ['pay_transactions', ['run_id', 'employee_id']],
    ['leave_adjustments', ['employee_id']],
    ['expense_transfers', ['employee_id']],
  ] as const) {
    await db.schema
      .createIndex(`${table}_by_${columns[0]}`)
      .on(table)
      .columns([...columns])
      .execute();
  }
}
