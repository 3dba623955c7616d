import type { Kysely } from 'kysely';
import { addColumns, createTable } from './create-table.ts';

const OWNED = { employee_id: 'employees(id)' };
const CHARGE = 'location? account? cost_center? fund project? sub?';

export async function positions(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'pools', {
    key: 'department pool',
    text: 'department pool name',
    references: { department: 'departments(code)' },
  });
  await createTable(db, 'combinations', { key: 'code', text: `code ${CHARGE}`, references: { fund: 'funds(fund)' } });
  await createTable(db, 'fund_attributes', {
    key: 'fund effective',
    text: 'fund effective cap_type? federal? flow_through? sponsored? state? general? everify?',
    references: { fund: 'funds(fund)' },
  });
  await createTable(db, 'cap_rates', { key: 'cap_type effective', text: 'cap_type effective', integer: 'rate' });
  await createTable(db, 'job_reasons', {
    key: 'action reason',
    text: 'action reason name direction? opens? sets? begins? help?',
    integer: 'months?',
  });
  await addColumns(db, 'dos', { text: 'component?' });

  await createTable(db, 'positions', {
    key: 'position',
    text: 'position department title fte established reports_to? pool? grade? flsa? apuc? relations? duty_station?',
    references: { department: 'departments(code)', title: 'titles(code)' },
  });
  await db.schema.createIndex('positions_by_department').on('positions').columns(['department', 'position']).execute();
  await addColumns(db, 'appointments', {
    text: 'position? fte_override? flsa_override? auto_end? modified_duties? cubicle? location_end? anniversary? record_rate?',
  });
  await db.schema
    .createIndex('appointments_by_position')
    .on('appointments')
    .column('position')
    .where('position', 'is not', null)
    .execute();
  await createTable(db, 'breaks', {
    key: 'employee_id appointment break_begin',
    text: 'employee_id break_begin break_action break_reason expected_return? break_return?',
    integer: 'appointment',
    references: OWNED,
  });
  await createTable(db, 'job_actions', {
    text: 'employee_id? position? effective action reason what comment? user_id entered',
    integer: 'appointment?',
    references: OWNED,
  });
  for (const column of ['employee_id', 'position'])
    await db.schema.createIndex(`job_actions_by_${column}`).on('job_actions').column(column).execute();

  await createTable(db, 'funding', {
    key: 'target fiscal_year effective sequence line',
    text: `target effective kind level department pool? position? begin end? earn_code? combination? ${CHARGE}
      deptid_cf? product? program_code? affiliate? altacct? budget_ref? chartfield2? chartfield3?
      percent effort? over_cap? firm? user_id entered source`,
    integer: 'fiscal_year sequence line amount? cap_rate? ceiling? after_run',
    references: { department: 'departments(code)', fund: 'funds(fund)' },
  });
  await db.schema.createIndex('funding_by_department').on('funding').columns(['department', 'fiscal_year']).execute();
  await createTable(db, 'funding_drafts', {
    key: 'target fiscal_year',
    text: 'target user_id lines',
    integer: 'fiscal_year',
  });
  await addColumns(db, 'earning_lines', { text: 'position?' });
  await createTable(db, 'charge_lines', {
    key: 'run_id employee_id line part',
    text: 'employee_id location account cost_center? fund project? sub',
    integer: 'run_id line part amount',
    references: { 'run_id employee_id line': 'earning_lines(run_id employee_id line)' },
  });
}
