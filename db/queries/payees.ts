import { NO_YEAR } from '../../src/dictionary/elements/pay.ts';
import { PAYEE_COLUMNS, type Payee } from '../../src/dictionary/payee.ts';
import { yearOf } from '../../src/values/dates.ts';
import type { Cycle, Period } from '../../src/values/ledger.ts';
import { groupBy } from '../../src/values/lists.ts';
import type { Db } from '../schema.ts';

const onCycle = (db: Db, cycle: Cycle) => db.selectFrom('appointments').where('pay_schedule', '=', cycle);

export async function countPayees(db: Db, cycle: Cycle): Promise<number> {
  const { count } = await onCycle(db, cycle)
    .select((eb) => eb.fn.count<number>('employee_id').distinct().as('count'))
    .executeTakeFirstOrThrow();
  return count;
}

const byEmployee = <T extends { employee_id: string }>(rows: T[]) => groupBy(rows, (row) => row.employee_id);

/** The next page, by ID, of the people with an appointment on the period's cycle. */
export async function loadPayees(db: Db, period: Period, after: string, count: number): Promise<Payee[]> {
  const page = await onCycle(db, period.cycle)
    .select('employee_id')
    .distinct()
    .where('employee_id', '>', after)
    .orderBy('employee_id')
    .limit(count)
    .execute();
  const ids = page.map((row) => row.employee_id);
  if (ids.length === 0) return [];

  const employees = await db
    .selectFrom('employees')
    .select(PAYEE_COLUMNS.employee)
    .where('id', 'in', ids)
    .orderBy('id')
    .execute();
  const appointments = byEmployee(
    await db
      .selectFrom('appointments')
      .select(['employee_id', ...PAYEE_COLUMNS.appointment])
      .where('employee_id', 'in', ids)
      .orderBy('employee_id')
      .orderBy('appointment')
      .execute(),
  );
  const distributions = byEmployee(
    await db
      .selectFrom('distributions')
      .select(['employee_id', ...PAYEE_COLUMNS.distribution])
      .where('employee_id', 'in', ids)
      .orderBy('employee_id')
      .orderBy('distribution')
      .execute(),
  );
  const deductions = byEmployee(
    await db.selectFrom('deductions').selectAll().where('employee_id', 'in', ids).execute(),
  );
  const time = byEmployee(
    await db
      .selectFrom('time')
      .selectAll()
      .where('employee_id', 'in', ids)
      .where('period_end', '<=', period.end)
      .orderBy('employee_id')
      .orderBy('period_end')
      .orderBy('dos', 'desc')
      .orderBy('line')
      .execute(),
  );
  const balances = byEmployee(
    await db
      .selectFrom('balances')
      .select(['employee_id', 'element', 'amount'])
      .where('employee_id', 'in', ids)
      .where('year', 'in', [NO_YEAR, yearOf(period.payday)])
      .execute(),
  );

  return employees.map((employee) => ({
    employee,
    appointments: appointments.get(employee.id) ?? [],
    distributions: distributions.get(employee.id) ?? [],
    deductions: deductions.get(employee.id) ?? [],
    time: time.get(employee.id) ?? [],
    balances: new Map(balances.get(employee.id)?.map(({ element, amount }) => [element, amount])),
  }));
}
