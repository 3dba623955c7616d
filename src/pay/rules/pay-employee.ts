import type { Payee } from '../../dictionary/payee.ts';
import { idOf, nameOf } from '../../dictionary/record.ts';
import { isPositiveTime } from '../../edb/rules/employment.ts';
import { overlaps } from '../../values/dates.ts';
import type { DeductionLine, PayNote, Payment } from '../../values/ledger.ts';
import { groupedDollars, total } from '../../values/money.ts';
import { Refusal } from '../../values/refusal.ts';
import { earningsOf, paidWeekdays } from './earnings.ts';
import { grossToNet } from './gross-to-net.ts';
import type { PayContext } from './pay-context.ts';

/** The most that one entry of a bank file can carry. */
const LARGEST_PAYMENT = 9_999_999_999;

export interface Paid {
  payment?: Payment;
  notes: PayNote[];
}

/** One employee's pay for the period, or the reason why there is none. */
export function payEmployee(payee: Payee, context: PayContext): Paid {
  const note = (kind: PayNote['kind'], text: string): PayNote => ({
    employee_id: idOf(payee),
    name: nameOf(payee.employee),
    kind,
    text,
  });
  try {
    const earnings = earningsOf(payee, context);
    if (earnings.length === 0) return { notes: whyUnpaid(payee, context).map((text) => note('unpaid', text)) };
    if (total(earnings, ({ amount }) => amount) > LARGEST_PAYMENT) {
      throw new Refusal(`gross pay is above ${groupedDollars(LARGEST_PAYMENT)}; check the rate and the hours`);
    }
    const payment = grossToNet(earnings, payee, context);
    return {
      payment,
      notes: payment.deductions.flatMap((line) => shortfalls(line, context)).map((text) => note('short', text)),
    };
  } catch (error) {
    if (error instanceof Refusal) return { notes: [note('failed', error.message)] };
    throw error;
  }
}

function whyUnpaid({ employee, appointments }: Payee, { period }: PayContext): string[] {
  return appointments
    .filter((job) => job.pay_schedule === period.cycle && job.time_code !== 'W')
    .filter((job) => overlaps(job.appointment_begin, job.appointment_end, period.begin, period.end))
    .map((job) => {
      if (paidWeekdays(job.appointment_begin, job.appointment_end, employee, period) === 0) {
        return `appointment ${job.appointment} has no weekday in the period outside unpaid leave`;
      }
      return `appointment ${job.appointment} has ${isPositiveTime(job) ? 'no time reported' : 'no distribution that pays in the period'}`;
    });
}

function shortfalls(line: DeductionLine, { tables }: PayContext): string[] {
  const held = line.rule === 'amount' ? (JSON.parse(line.inputs) as { elected: number }).elected - line.due : 0;
  if (line.amount >= line.due && held === 0) return [];
  const item = `GTN ${line.gtn} ${tables.gtn.get(line.gtn)?.name ?? ''}`;
  const fate = line.arrears > 0 ? 'put in arrears' : 'not taken';
  return [
    ...(held > 0 ? [`${item}: ${groupedDollars(held)} not taken, as the yearly limit is reached`] : []),
    ...(line.amount < line.due
      ? [`${item}: ${groupedDollars(line.due - line.amount)} of ${groupedDollars(line.due)} ${fate}, as pay is short`]
      : []),
  ];
}
