import type { Payee } from '../../dictionary/payee.ts';
import { appointmentNumberOf } from '../../dictionary/record.ts';
import { isPositiveTime } from '../../edb/rules/employment.ts';
import { FOREVER, type IsoDate, addDays, earlier, later, weekdays } from '../../values/dates.ts';
import type { EarningLine, Period } from '../../values/ledger.ts';
import { Exact, roundCents } from '../../values/money.ts';
import { Refusal } from '../../values/refusal.ts';
import type { PayContext } from './pay-context.ts';

type Job = Payee['appointments'][number];
type Line = Payee['distributions'][number];

const HOURS_A_DAY = 8;

/** The weekdays of a period that lie within some dates and outside unpaid leave. */
export function paidWeekdays(
  begin: IsoDate | null,
  end: IsoDate | null,
  employee: Payee['employee'],
  period: Period,
): number {
  const from = later(begin ?? FOREVER, period.begin);
  const to = earlier(end ?? FOREVER, period.end);
  const days = weekdays(from, to);
  if (employee.leave_action !== '08' || employee.leave_begin === null) return days;
  const lastAway = employee.leave_return === null ? to : addDays(employee.leave_return, -1);
  return days - weekdays(later(from, employee.leave_begin), earlier(to, lastAway));
}

function known<T>(value: T | null | undefined, line: Line, what: string): T {
  if (value == null) throw new Refusal(`distribution ${line.distribution} has no ${what}`);
  return value;
}

function blankLine(job: Job, line: Line, period: Period): EarningLine {
  return {
    distribution: line.distribution,
    dos: known(line.dos, line, 'DOS'),
    title: known(job.title, line, 'title'),
    location: known(line.location, line, 'location'),
    account: known(line.account, line, 'account'),
    cost_center: line.cost_center,
    fund: known(line.fund, line, 'fund'),
    project: line.project,
    sub: known(line.sub, line, 'sub-account'),
    rule: 'salary',
    rate: known(line.rate, line, 'rate'),
    percent: null,
    paid_days: null,
    period_days: null,
    hours: null,
    factor: null,
    worked_end: period.end,
    amount: 0,
  };
}

function automaticPay(payee: Payee, job: Job, line: Line, { period, periodDays }: PayContext): EarningLine[] {
  const days = paidWeekdays(line.begin, line.end, payee.employee, period);
  if (days === 0) return [];
  const earning = blankLine(job, line, period);
  earning.percent = known(line.percent, line, 'percent');
  earning.paid_days = days;
  earning.period_days = periodDays;
  const cents = new Exact(earning.rate).times(earning.percent).times(days * 100);
  if (job.rate_code === 'H') earning.rule = 'scheduled';
  earning.amount = roundCents(job.rate_code === 'H' ? cents.times(HOURS_A_DAY) : cents.div(periodDays));
  return earning.amount === 0 ? [] : [earning];
}

function reportedPay(payee: Payee, job: Job, line: Line, { period, tables }: PayContext): EarningLine[] {
  return payee.time
    .filter((time) => time.distribution === line.distribution && time.period_end <= period.end)
    .map(({ dos, hours, period_end }) => {
      const { factor } = known(tables.dos.get(dos), line, `DOS ${dos} in the table`);
      const earning = blankLine(job, line, period);
      const amount = roundCents(new Exact(earning.rate).times(hours).times(factor).times(100));
      return Object.assign(earning, { rule: 'time', dos, hours, factor, worked_end: period_end, amount } as const);
    });
}

/** What the appointments on this cycle earn in this period. */
export function earningsOf(payee: Payee, context: PayContext): EarningLine[] {
  return payee.distributions.flatMap((line) => {
    const job = payee.appointments.find(({ appointment }) => appointment === appointmentNumberOf(line.distribution));
    if (job?.pay_schedule !== context.period.cycle || job.time_code === 'W') return [];
    const earnings = (isPositiveTime(job) ? reportedPay : automaticPay)(payee, job, line, context);
    for (const earning of earnings)
      if (context.tables.dos.get(earning.dos)?.subtracts === 'Y') earning.amount = 0 - earning.amount;
    return earnings;
  });
}
