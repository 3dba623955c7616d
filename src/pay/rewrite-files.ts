import { notesOfRun, paymentsOfRun, postedPayroll } from '../../db/queries/ledger.ts';
import type { JobContext, Outcome } from '../jobs/job.ts';
import type { IsoDate } from '../values/dates.ts';
import type { Cycle } from '../values/ledger.ts';
import { Refusal } from '../values/refusal.ts';
import { PayrollFiles } from './files/payroll-files.ts';
import { payrollOutcome } from './payroll-outcome.ts';

const PAGE = 400;

/** Writes a posted payroll's files again, from the ledger alone. */
export async function rewriteFiles(
  { office: { db }, folder, progress }: JobContext,
  cycle: Cycle,
  end: IsoDate,
): Promise<Outcome> {
  const payroll = await postedPayroll(db, { cycle, begin: end, end });
  if (payroll?.end !== end) throw new Refusal(`No ${cycle} payroll that ends on ${end} has been posted.`);

  const files = new PayrollFiles(folder, payroll, true);
  let page = await paymentsOfRun(db, payroll.run, '', PAGE);
  for (; page.length > 0; page = await paymentsOfRun(db, payroll.run, page.at(-1)?.employee_id ?? '', PAGE)) {
    for (const payment of page) files.addPayment(payment);
    await progress(files.totals.payments);
  }
  for (const note of await notesOfRun(db, payroll.run)) files.addNote(note);
  files.finish();

  const warnings =
    files.totals.deposits.count > 0 ? [`ach.txt is a copy of run ${payroll.run}'s. Sending both would pay twice.`] : [];
  return { ...payrollOutcome('Files of', payroll, files), warnings };
}
