import type { Kysely } from 'kysely';
import { createTable } from './create-table.ts';

const OWNED = { employee_id: 'employees(id)' };

export async function employees(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'employees', {
    key: 'id',
    text: `id changed search_last search_first
      last_name first_name? middle_name? suffix? ssn? birth_date?
      address1? address2? city? state? zip? foreign_address? province? postal_code? country? address_disclosure?
      home_phone? campus_address? campus_phone? email?
      hire_date original_hire_date? home_department alternate_department? pay_schedule? retirement? fica? beli?
      student_status? probation_end? salary_review_date?
      leave_action? leave_type? leave_begin? leave_return? start_begin? start_end?
      last_day_on_pay? separation_date? separation_reason? separation_destination? future_institution?
      sex? ethnicity? student_units? i9_date? oath_date? everify_date? everify_status?
      layoff_date? layoff_title? layoff_department? rehire_rights_end? recall_rights_end?
      severance_payout_date? severance_recovery_date? slcg_grade? slcg_date? sms_eligible? sms_exception?
      w4_status? w4_step2? w4_exempt? w4_date? de4_status?
      citizenship? visa? visa_end? residency_country? treaty_country? treaty_income_code?
      disposition? routing? account? account_type?`,
    integer: `version start_percent? w4_credits? w4_other_income? w4_deductions? w4_extra? w4_allowances?
      de4_allowances? de4_estimated? de4_extra? treaty_limit? sabbatical_credit? severance_payout? severance_recovery?
      sms_rate?`,
    references: { home_department: 'departments(code)', alternate_department: 'departments(code)' },
  });
  await db.schema.createIndex('employees_by_ssn').on('employees').column('ssn').unique().execute();
  await db.schema
    .createIndex('employees_by_name')
    .on('employees')
    .columns(['search_last', 'search_first', 'id'])
    .execute();

  await createTable(db, 'appointments', {
    key: 'employee_id appointment',
    text: `employee_id title appointment_type appointment_begin appointment_end? appointment_percent rate_code
      pay_schedule? time_code appointment_rate? appointment_department? duration? grade? fixed_variable? leave_code?
      representation? special_handling? sub_location?`,
    integer: 'appointment basis? paid_over?',
    references: { ...OWNED, title: 'titles(code)', appointment_department: 'departments(code)' },
  });
  await createTable(db, 'distributions', {
    key: 'employee_id distribution',
    text: `employee_id location account cost_center? fund project? sub begin end? percent rate dos
      distribution_department? fte? step? off_scale? perquisite? distribution_unit? work_study?`,
    integer: 'distribution',
    references: { ...OWNED, fund: 'funds(fund)', dos: 'dos(code)', distribution_department: 'departments(code)' },
  });
  await createTable(db, 'deductions', {
    key: 'employee_id gtn',
    text: 'employee_id gtn',
    integer: 'amount',
    references: { ...OWNED, gtn: 'gtn(gtn)' },
  });
  await createTable(db, 'time', {
    key: 'employee_id distribution period_end dos line',
    text: 'employee_id period_end dos hours',
    integer: 'distribution line',
    references: { ...OWNED, dos: 'dos(code)' },
  });
  await createTable(db, 'balances', {
    key: 'employee_id year element',
    text: 'employee_id element',
    integer: 'year amount',
  });

  await createTable(db, 'changes', {
    key: 'employee_id version',
    text: 'employee_id at business_date user_id source actions messages',
    integer: 'version',
    references: OWNED,
  });
  await createTable(db, 'audit', {
    key: 'employee_id version part row_key element',
    text: 'employee_id part row_key element old_value? new_value?',
    integer: 'version',
  });
}
