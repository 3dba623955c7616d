import type { Kysely } from 'kysely';
import { addColumns, createTable } from './create-table.ts';

const OWNED = { employee_id: 'employees(id)' };

export async function yearEnd(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'banks', { key: 'routing', text: 'routing name' });
  await createTable(db, 'countries', { key: 'code', text: 'code name' });
  await createTable(db, 'cps_reasons', { key: 'reason', text: 'reason code' });
  await createTable(db, 'ucrs_plans', { key: 'plan gtn', text: 'plan gtn subtracts? by_gtn?' });
  await addColumns(db, 'departments', { text: 'organization?' });
  await addColumns(db, 'titles', { text: 'nsetc?' });
  await addColumns(db, 'dos', { text: 'w2?' });
  await addColumns(db, 'appointments', { text: 'partial_year?' });
  await addColumns(db, 'employees', {
    text: `previous_id? position_type? confidential? unemployment? salary_review_type? merit_percent? leave_status?
      status_date? comp_time? beli_qualifier? beli_qualifier_date? beli_qualifier2? beli_qualifier2_date?
      beli_conflict_date? veteran_campaign? veteran_vietnam? veteran_disability? veteran_separated? disability_status?
      special_training? ucrs_date? retirement_date? retirement_derivation? dcp_plan? compensation_limit? apuc?
      savings_date? relations? employee_unit? employee_handling? employee_subunit? employee_representation?
      previous_ssn? previous_suffix? previous_name? accident_coverage? accident_effective? insurance_reduction?
      basic_life_effective? life_plan? life_effective? dependent_life? dependent_life_effective? executive_life?
      executive_life_effective? temporary_disability? disability_effective? short_disability_effective?
      medical_opt_out? dental_opt_out? vision_opt_out? net_id? online_statement? address_release? phone_release?
      union_address? union_phone? spouse_release? domestic_partnership? spouse_name? foreign_tin? hcra_end?`,
    integer: `prior_service? maximum_403b? accident_sum? basic_life? executive_life_base? disability_wait?
      federal_maximum? state_maximum?`,
  });
  await createTable(db, 'w2_filings', {
    key: 'year employee_id run_id',
    text: 'employee_id boxes',
    integer: 'year run_id',
    references: OWNED,
  });
  await createTable(db, 'ucrs_sent', {
    key: 'employee_id',
    text: 'employee_id digest name suffix? ssn?',
    references: OWNED,
  });
}
