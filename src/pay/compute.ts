import { unlistedBankChanges } from '../../db/queries/bank-changes.ts';
import { countPayees, loadPayees } from '../../db/queries/payees.ts';
import { Posting } from '../../db/queries/posting.ts';
import { idOf } from '../dictionary/record.ts';
import { missingBankSettings } from '../interfaces/nacha.ts';
import type { JobContext, Outcome } from '../jobs/job.ts';
import { type IsoDate, shownDate } from '../values/dates.ts';
import type { Cycle } from '../values/ledger.ts';
import { Refusal } from '../values/refusal.ts';
import { counted } from '../values/text.ts';
import { PayrollFiles } from './files/payroll-files.ts';
import { payrollOutcome } from './payroll-outcome.ts';
import { planPayroll } from './plan-payroll.ts';
import { balanceChanges } from './rules/balances.ts';
import { payEmployee } from './rules/pay-employee.ts';

const PAGE = 400;

/** Pays one period of one cycle. A trial does all that a final run does, but for posting and the bank's files. */
export async function compute(job: JobContext, cycle: Cycle, end: IsoDate, final: boolean): Promise<Outcome> {
  const { office, folder } = job;
  const { db } = office;
  const { payroll, context } = await planPayroll(job, cycle, end);
  const files = new PayrollFiles(folder, payroll, final);
  const posting = final ? await Posting.begin(db, payroll) : undefined;
  const failures: string[] = [];

  const people = await countPayees(db, cycle);
  const bankChanges = await unlistedBankChanges(db);
  for (let done = 0, after = ''; done < people; done += PAGE) {
    await job.progress(done, people);
    for (const payee of await loadPayees(db, payroll, after, PAGE)) {
      const { payment, notes } = payEmployee(payee, context);
      if (payment) {
        files.addPayment(payment);
        posting?.addPayment(payment, balanceChanges(payment));
        for (const { what, user_id: user, at } of bankChanges.get(payment.employee_id) ?? []) {
          const text = `${what}, by ${user} on ${shownDate(at)}`;
          notes.push({ employee_id: payment.employee_id, name: payment.name, kind: 'bank', text });
        }
      }
      for (const note of notes) {
        files.addNote(note);
        posting?.addNote(note);
        if (note.kind === 'failed') failures.push(`${note.employee_id} ${note.name} cannot be computed: ${note.text}.`);
      }
      after = idOf(payee);
    }
    await posting?.flush();
  }

  // A period posts only once, so posting without someone would leave them no way to be paid for it.
  if (final && failures.length > 0) {
    throw new Refusal(
      `Nothing was posted, because ${counted(failures.length, 'employee')} cannot be computed.`,
      failures,
    );
  }
  const { payments, deposits } = files.totals;
  const missing = deposits.count > 0 ? missingBankSettings(payroll.settings) : [];
  if (missing.length > 0) {
    const need = `The bank file needs these settings: ${missing.join(', ')}. Load them with "pps import settings FILE".`;
    if (final) throw new Refusal(need);
    payroll.warnings.push(need);
  }
  if (files.noteCounts.bank > 0)
    payroll.warnings.push(`Confirm the ${counted(files.noteCounts.bank, 'bank account change')} in exceptions.txt.`);
  if (payments === 0) payroll.warnings.push('Nobody is paid in this period.');
  else if (deposits.count === 0) payroll.warnings.push('There are no deposits, so nothing needs to go to the bank.');
  else if (payroll.payday <= office.today()) {
    payroll.warnings.push(
      `The payday ${payroll.payday} is not in the future, so the bank may settle the deposits later.`,
    );
  }

  files.finish();
  await posting?.finish();
  const outcome = payrollOutcome(final ? 'Posted' : 'Trial of', payroll, files);
  if (folder.holds('ach.txt') && !folder.names.includes('ach.txt')) {
    outcome.warnings.push(`The ach.txt in ${folder.path} is from an earlier run, not from this one.`);
  }
  return { ...outcome, rejects: failures };
}
