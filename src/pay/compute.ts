import { loadPayees, payeeIds } from '../../db/queries/payees.ts';
import { standingReports } from '../deductions/report.ts';
import { VarianceReport } from '../explain/variance.ts';
import type { JobContext, Outcome } from '../jobs/job.ts';
import type { IsoDate } from '../values/dates.ts';
import type { RunCycle } from '../values/ledger.ts';
import { inPages } from '../values/lists.ts';
import { Refusal } from '../values/refusal.ts';
import { PayrollRun } from './payroll-run.ts';
import { federalGtn, planCompute } from './plan-payroll.ts';
import { payEmployee } from './rules/pay-employee.ts';

const PAGE = 200;

/** Pays one period of one cycle. A trial does all that a final run does, but for posting and the bank's files. */
export async function compute(job: JobContext, cycle: RunCycle, end: IsoDate): Promise<Outcome> {
  const { db } = job.office;
  const { payroll, context } = await planCompute(job, cycle, end);
  const ids = await payeeIds(db, payroll);
  if (cycle === 'XX' && ids.length === 0) throw new Refusal(`No transaction is waiting for cycle XX by ${end}.`);
  const run = await PayrollRun.begin(job, payroll);
  const variance = job.commits ? undefined : await VarianceReport.begin(job, payroll);

  let done = 0;
  for (const page of inPages(ids, PAGE)) {
    await job.progress(done, ids.length);
    const paid = (await loadPayees(db, payroll, page, federalGtn(job.tables))).map((payee) =>
      payEmployee(payee, context),
    );
    for (const one of paid) run.add(one);
    await run.flush();
    await variance?.add(paid);
    done += page.length;
  }
  const outcome = await run.finish();
  await variance?.finish();
  if (job.commits) await standingReports(job, payroll);
  return outcome;
}
