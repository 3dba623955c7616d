import type { Selectable } from 'kysely';
import { type IsoDate, addDays } from '../../src/values/dates.ts';
import type { Cycle, PayNote, Payment, PaymentHead, Payroll, Period } from '../../src/values/ledger.ts';
import { groupBy } from '../../src/values/lists.ts';
import type { Db, Schema } from '../schema.ts';

function payrollOf(row: Selectable<Schema['payrolls']>): Payroll {
  const { run_id: run, cycle, period_begin: begin, period_end: end, payday, created, user_id: user } = row;
  const context = JSON.parse(row.context) as Pick<Payroll, 'fileModifier' | 'settings' | 'gtns' | 'warnings'>;
  return { run, cycle, begin, end, payday, created, user, ...context };
}

/** The posted payroll of a cycle that covers any of these days. */
export async function postedPayroll(
  db: Db,
  { cycle, begin, end }: Omit<Period, 'payday'>,
): Promise<Payroll | undefined> {
  const row = await db
    .selectFrom('payrolls')
    .selectAll()
    .where('cycle', '=', cycle)
    .where('period_begin', '<=', end)
    .where('period_end', '>=', begin)
    .executeTakeFirst();
  return row && payrollOf(row);
}

export async function lastPostedEnd(db: Db, cycle: Cycle): Promise<IsoDate | undefined> {
  const query = db.selectFrom('payrolls').select('period_end').where('cycle', '=', cycle).orderBy('period_end', 'desc');
  return (await query.limit(1).executeTakeFirst())?.period_end;
}

export async function payrollsCreatedOn(db: Db, day: IsoDate): Promise<number> {
  const query = db
    .selectFrom('payrolls')
    .select('run_id')
    .where('created', '>=', `${day}T`)
    .where('created', '<', `${addDays(day, 1)}T`);
  return (await query.execute()).length;
}

type PostedHead = PaymentHead & { run_id: number };

async function withLines(db: Db, heads: PostedHead[]): Promise<(Payment & { run_id: number })[]> {
  if (heads.length === 0) return [];
  const runs = [...new Set(heads.map((head) => head.run_id))];
  const ids = [...new Set(heads.map((head) => head.employee_id))];
  const keyOf = (row: { run_id: number; employee_id: string }) => `${row.run_id}/${row.employee_id}`;
  const linesIn = (table: 'earning_lines' | 'deduction_lines') =>
    db
      .selectFrom(table)
      .selectAll()
      .where('run_id', 'in', runs)
      .where('employee_id', 'in', ids)
      .orderBy('run_id')
      .orderBy('employee_id')
      .orderBy('line');
  const earnings = groupBy(await linesIn('earning_lines').$castTo<Schema['earning_lines']>().execute(), keyOf);
  const deductions = groupBy(await linesIn('deduction_lines').$castTo<Schema['deduction_lines']>().execute(), keyOf);
  return heads.map((head) => ({
    ...head,
    earnings: earnings.get(keyOf(head)) ?? [],
    deductions: deductions.get(keyOf(head)) ?? [],
  }));
}

/** The next page, by ID, of a run's payments. */
export async function paymentsOfRun(db: Db, run: number, after: string, count: number): Promise<Payment[]> {
  const query = db.selectFrom('payments').selectAll().where('run_id', '=', run).where('employee_id', '>', after);
  return withLines(db, await query.orderBy('employee_id').limit(count).execute());
}

export function notesOfRun(db: Db, run: number): Promise<PayNote[]> {
  return db.selectFrom('pay_notes').selectAll().where('run_id', '=', run).orderBy('line').execute();
}

/** All of one employee's payments, in the order of posting. */
export async function paymentsOfEmployee(db: Db, id: string): Promise<{ payroll: Payroll; payment: Payment }[]> {
  const heads = db.selectFrom('payments').where('employee_id', '=', id);
  const payments = await withLines(db, await heads.selectAll().orderBy('run_id').execute());
  const rows = await db.selectFrom('payrolls').selectAll().where('run_id', 'in', heads.select('run_id')).execute();
  const payrolls = new Map(rows.map((row) => [row.run_id, payrollOf(row)]));
  return payments.flatMap((payment) => {
    const payroll = payrolls.get(payment.run_id);
    return payroll ? [{ payroll, payment }] : [];
  });
}

export function adjustmentsOf(db: Db, ids: readonly string[]) {
  return db.selectFrom('balance_adjustments').selectAll().where('employee_id', 'in', ids).execute();
}

/** The time that these people were paid for periods that ended on or after a day. */
export function paidTime(db: Db, ids: readonly string[], since: IsoDate) {
  return db
    .selectFrom('earning_lines')
    .select(['run_id', 'employee_id', 'distribution', 'worked_end', 'dos', 'hours'])
    .where('run_id', 'in', db.selectFrom('payrolls').select('run_id').where('period_end', '>=', since))
    .where('employee_id', 'in', ids)
    .where('rule', '=', 'time')
    .execute();
}

export async function payrollsPaidIn(db: Db, year: number): Promise<boolean> {
  const query = db
    .selectFrom('payrolls')
    .select('run_id')
    .where('payday', '>=', `${year}-01-01`)
    .where('payday', '<=', `${year}-12-31`);
  return (await query.limit(1).executeTakeFirst()) !== undefined;
}
