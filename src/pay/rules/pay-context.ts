import { type ControlTables, type Gtn, RULE_NAMES } from '../../dictionary/control-tables.ts';
import { weekdays, yearOf } from '../../values/dates.ts';
import type { Period } from '../../values/ledger.ts';
import { compare } from '../../values/lists.ts';
import { Refusal } from '../../values/refusal.ts';
import type { TaxPeriod, TaxYear } from '../../values/tax-year.ts';
import { TAX_PERIODS } from './calendar.ts';

/** What is the same for everyone in one compute. */
export interface PayContext {
  period: Period;
  periodDays: number;
  year: number;
  taxPeriod: TaxPeriod;
  tax: TaxYear;
  tables: ControlTables;
  /** Each in the order of taking. */
  retirementGtns: Gtn[];
  taxGtns: Gtn[];
  amountGtns: Gtn[];
}

export const TAX_CALCULATIONS = ['FT', 'ST', 'OA', 'ME', 'MA', 'DI', 'EO', 'EM'] as const;

const byPriority = (a: Gtn, b: Gtn): number => a.priority - b.priority || compare(a.gtn, b.gtn);

/** Says what is wrong with a GTN table as a whole, if anything is. */
export function gtnTableFault(gtns: readonly Gtn[]): string | undefined {
  for (const calculation of TAX_CALCULATIONS) {
    const count = gtns.filter((gtn) => gtn.calculation === calculation).length;
    if (count !== 1) return `exactly one GTN must have the calculation ${RULE_NAMES[calculation]}, and ${count} do`;
  }
  return undefined;
}

export function payContext(period: Period, tables: ControlTables, tax: TaxYear): PayContext {
  const gtns = [...tables.gtn.values()].sort(byPriority);
  const fault = gtnTableFault(gtns);
  if (fault) throw new Refusal(`The GTN table is unusable: ${fault}.`);
  return {
    period,
    periodDays: weekdays(period.begin, period.end),
    year: yearOf(period.payday),
    taxPeriod: TAX_PERIODS[period.cycle],
    tax,
    tables,
    retirementGtns: gtns.filter(({ calculation }) => calculation === 'RT'),
    taxGtns: gtns.filter(({ calculation }) => calculation !== 'RT' && calculation !== 'AM'),
    amountGtns: gtns.filter(({ calculation }) => calculation === 'AM'),
  };
}
