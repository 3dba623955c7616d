import type { Outcome } from '../jobs/job.ts';
import type { Payroll } from '../values/ledger.ts';
import { groupedDollars } from '../values/money.ts';
import { counted } from '../values/text.ts';
import type { PayrollFiles } from './files/payroll-files.ts';

/** What the office is told about a payroll, and approves before it is posted. */
export function payrollOutcome(verb: string, payroll: Payroll, { totals, noteCounts }: PayrollFiles): Outcome {
  const { figures, deposits, checks } = totals;
  const exceptions = Object.values(noteCounts).reduce((sum, count) => sum + count);
  return {
    headline: `${verb} ${payroll.cycle} ${payroll.begin} to ${payroll.end}, payday ${payroll.payday}`,
    totals: [
      ['Payments', String(totals.payments)],
      ['Gross pay', groupedDollars(figures.gross)],
      ['Deductions', groupedDollars(figures.gross - figures.net)],
      ['Net pay', groupedDollars(figures.net)],
      [counted(deposits.count, 'deposit'), groupedDollars(deposits.amount)],
      [counted(checks.count, 'check'), groupedDollars(checks.amount)],
      ['Employer FICA', groupedDollars(totals.employer)],
      ['Exceptions', String(exceptions)],
    ],
    warnings: [...payroll.warnings],
    rejects: [],
  };
}
