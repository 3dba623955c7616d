import { loadTaxYears } from '../../db/queries/control-tables.ts';
import { lastPostedEnd, payrollsCreatedOn, postedPayroll } from '../../db/queries/ledger.ts';
import { FILE_MODIFIERS } from '../interfaces/nacha.ts';
import type { JobContext } from '../jobs/job.ts';
import type { Office } from '../office/office.ts';
import { readTables } from '../tables/tables.ts';
import { type IsoDate, addDays, datePart, yearOf } from '../values/dates.ts';
import type { Cycle, Payroll, Period } from '../values/ledger.ts';
import { Refusal } from '../values/refusal.ts';
import type { TaxYear } from '../values/tax-year.ts';
import { periodAfter, periodEnding, periodOn } from './rules/calendar.ts';
import { type PayContext, payContext } from './rules/pay-context.ts';

/** The period that a cycle's next compute most likely is for. */
export async function nextPeriod(office: Office, cycle: Cycle): Promise<Period> {
  const tables = await readTables(office);
  const end = await lastPostedEnd(office.db, cycle);
  return end ? periodAfter({ cycle, end }, tables) : periodOn(cycle, office.today(), tables);
}

/** Settles what a compute will work with, or refuses it. */
export async function planPayroll(
  { office, run, tables }: JobContext,
  cycle: Cycle,
  end: IsoDate,
): Promise<{ payroll: Payroll; context: PayContext }> {
  const { db } = office;
  const period = periodEnding(cycle, end, tables);

  const posted = await postedPayroll(db, period);
  if (posted) {
    throw new Refusal(
      `${cycle} ${posted.end} is already posted: run ${posted.run}, by ${posted.user} on ${datePart(posted.created)}. ` +
        'The job payroll-files writes its files again.',
    );
  }
  const year = yearOf(period.payday);
  const tax = (await loadTaxYears(db)).get(year);
  if (!tax) {
    throw new Refusal(
      `There are no tax tables for ${year}, the year of the payday ${period.payday}. ` +
        'Load them with "pps import tax-tables FILE"; "pps export tax-tables" prints the form.',
    );
  }

  const filesToday = await payrollsCreatedOn(db, office.today());
  const payroll: Payroll = {
    ...period,
    run,
    created: office.now(),
    user: office.user,
    fileModifier: FILE_MODIFIERS.charAt(filesToday % FILE_MODIFIERS.length),
    settings: { ...tables.settings, bank_account: null },
    gtns: Object.fromEntries([...tables.gtn].map(([gtn, { name, account }]) => [gtn, { name, account }])),
    warnings: [...provisional(year, tax), ...outOfTurn(period, await lastPostedEnd(db, cycle))],
  };
  return { payroll, context: payContext(period, tables, tax) };
}

function provisional(year: number, { federal, california }: TaxYear): string[] {
  return Object.entries({ federal, California: california })
    .filter(([, { status }]) => status !== 'final')
    .map(
      ([whose]) => `The ${whose} tax tables for ${year} are provisional. Load the final ones when they are published.`,
    );
}

function outOfTurn({ cycle, begin, end }: Period, lastEnd: IsoDate | undefined): string[] {
  if (lastEnd === undefined || lastEnd === addDays(begin, -1)) return [];
  return [
    lastEnd > end
      ? `A later ${cycle} period, ending ${lastEnd}, is already posted. Year-to-date figures include it.`
      : `The last ${cycle} period posted ended ${lastEnd}. The periods since then are not paid.`,
  ];
}
