import type { Kysely } from 'kysely';
import { addColumns, createTable } from './create-table.ts';

const OWNED = { employee_id: 'employees(id)' };

const forEachBenefit = (columns: string): string =>
  ['medical', 'dental', 'vision', 'legal'].map((benefit) => columns.replace(/\w+/g, `${benefit}_$&?`)).join(' ');

export async function benefits(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'plans', {
    key: 'code',
    text: 'code name benefit? belis? obsolete? employee_gtn? employer_gtn?',
  });
  await createTable(db, 'premiums', {
    key: 'plan coverage unit effective mcb',
    text: 'plan coverage unit effective note?',
    integer: 'mcb employee employer',
    references: { plan: 'plans(code)' },
  });
  await addColumns(db, 'dos', { text: 'insurance? category? hours_code? time_code? reduction? fcp?' });
  await addColumns(db, 'employees', {
    text: `beli_date? hcra_effective? depcare_effective? pto_special_maximum? pto_normal_maximum? pto_last_stub? pto_reset?
      ${forEachBenefit('plan coverage effective end future_plan future_coverage future_effective future_reason')}`,
    integer: 'mcb_current? mcb_next? mcb_year? life_base? disability_base? hcra_annual? depcare_annual?',
  });
  await addColumns(db, 'distributions', { text: 'furlough_rate?', integer: 'reduces?' });
  await addColumns(db, 'leave_lines', { integer: 'pto_used=0 pto_earned=0' });
  for (const table of ['leave_balances', 'leave_adjustments']) await addColumns(db, table, { integer: 'pto=0' });
  await createTable(db, 'dependents', {
    key: 'employee_id dependent',
    text: `employee_id dependent_name relationship dependent_sex? dependent_ssn? dependent_birth_date
      ${forEachBenefit('effective end')}`,
    integer: 'dependent',
    references: OWNED,
  });
  await createTable(db, 'premium_history', {
    key: 'employee_id month run_id benefit sign',
    text: 'employee_id month benefit plan coverage',
    integer: 'run_id sign employee employer',
    references: { ...OWNED, plan: 'plans(code)' },
  });
  await createTable(db, 'premium_settlements', {
    key: 'employee_id month run_id gtn',
    text: 'employee_id month gtn',
    integer: 'run_id amount',
    references: OWNED,
  });
}
