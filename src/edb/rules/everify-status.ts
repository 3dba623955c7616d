import { type ControlTables, parameter } from '../../dictionary/control-tables.ts';
import { type Distribution, type EmployeeRecord, employeeElements } from '../../dictionary/record.ts';
import { FOREVER, type IsoDate, daysBetween } from '../../values/dates.ts';
import { type DeriveContext, type Finding, isBefore, onEmployee } from './finding.ts';

/** A fund is in a group by its own row or by a range. */
export function inFundGroup(fund: string, group: string, { funds, fund_groups: ranges }: ControlTables): boolean {
  if (
    funds
      .get(fund)
      ?.groups?.split(/[ ,;]+/)
      .includes(group)
  )
    return true;
  for (const range of ranges.values())
    if (range.group === group && range.low <= fund && fund <= range.high) return true;
  return false;
}

/** The current and future distributions that call for E-Verify. Someone hired by the cut-off date has none. */
export function everifiable(
  { employee, distributions }: EmployeeRecord,
  tables: ControlTables,
  today: IsoDate,
): Distribution[] {
  const { everify_cutoff: cutoff, everify_fund_group: group } = tables.settings;
  if (group === null || (cutoff !== null && !isBefore(cutoff, employee.hire_date))) return [];
  return distributions.filter(({ fund, end }) => (end ?? FOREVER) >= today && inFundGroup(fund ?? '', group, tables));
}

/** C with a date; otherwise a keyed N; otherwise Y or nothing, by the distributions. */
export function* deriveEverify(draft: EmployeeRecord, { before, tables, today }: DeriveContext): Iterable<Finding> {
  const { employee } = draft;
  const { everify_status: keyed, everify_date: date, hire_date: hired } = employee;
  const was = before.employee;
  if (before.version > 0 && keyed !== null && keyed !== was.everify_status) {
    if (employeeElements.everify_status.derived.some((code) => code === keyed))
      yield onEmployee('illegalValue', 'everify_status');
    else if (was.everify_status === null) yield onEmployee('everifyBlank', 'everify_status');
  }

  const needed = everifiable(draft, tables, today).length > 0;
  employee.everify_status = date !== null ? 'C' : keyed === 'N' ? 'N' : needed ? 'Y' : null;
  if (employee.everify_status === 'Y' && keyed !== 'Y')
    yield onEmployee('everifyNeeded', 'everify_status', 'everify_date');
  if (date === null || date === was.everify_date) return;

  const days = parameter(tables, 'everifyDays');
  if (hired !== null && daysBetween(hired, date) > days)
    yield { ...onEmployee('everifyLate', 'everify_date'), detail: String(days) };
  if (!needed) yield onEmployee('everifyNotNeeded', 'everify_date');
}
