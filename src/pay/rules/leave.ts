import type { TableRows } from '../../dictionary/control-tables.ts';
import type { Payee } from '../../dictionary/payee.ts';
import { PERIODS_A_YEAR, tableRate } from '../../tax/figures.ts';
import { daysBetween } from '../../values/dates.ts';
import {
  type EarningLine,
  type LeaveBalance,
  type LeaveLine,
  type Microhours,
  leaveChange,
} from '../../values/ledger.ts';
import { Exact } from '../../values/money.ts';
import { jobOf } from './earnings.ts';
import { type PayContext, taxPeriodOf } from './pay-context.ts';
import { shareOf, usesLeave } from './pricing.ts';

const MILLION = 1_000_000;

export const microhours = (hours: Exact | string): Microhours => Number(new Exact(hours).times(MILLION).toFixed(0)) + 0;

export const hoursText = (hours: Microhours, places = 2): string =>
  new Exact(hours).div(MILLION).toDecimalPlaces(places).plus(0).toFixed(places);

/**
 * One period's part of a year's hours. Rounding the year's running total, and not the part, makes any 26 biweekly
 * periods in a row add up to the year exactly.
 */
function periodPart(monthly: Exact, payee: Payee, context: PayContext): Microhours {
  const periods = PERIODS_A_YEAR[taxPeriodOf(payee, context)];
  if (periods === 12 || monthly.isZero()) return microhours(monthly);
  const before = Math.floor(daysBetween('2000-01-01', context.period.end) / 14) % periods;
  const upTo = (count: number) => microhours(monthly.times(12 * count).div(periods));
  return upTo(before + 1) - upTo(before);
}

/** Use comes first, then accrual, and what that brings above the cap is lost. */
export function leaveOn(earnings: readonly EarningLine[], payee: Payee, context: PayContext): LeaveLine | null {
  const { dos: kinds, leave_codes: codes } = context.tables;
  const used = { vacation: 0, sick: 0 };
  const earning: { code: TableRows['leave_codes']; share: Exact; late: boolean }[] = [];
  for (const line of earnings) {
    const dos = kinds.get(line.dos);
    if (dos?.leave && line.hours !== null) used[dos.leave === 'S' ? 'sick' : 'vacation'] += microhours(line.hours);
    const code = codes.get(jobOf(payee, line.distribution)?.leave_code ?? '');
    // A reduction such as START's is not regular time, so it lowers pay and not accrual.
    const share =
      code && dos && line.rule !== 'unpaid' && (dos.regular === 'Y' || usesLeave(dos)) ? shareOf(line) : null;
    if (code && share) earning.push({ code, share, late: line.worked_end < context.period.begin });
  }
  if (earning.length === 0 && used.vacation === 0 && used.sick === 0) return null;

  // No period earns more than full time does, but late time belongs to another period.
  const current = Exact.sum(0, ...earning.map(({ share, late }) => (late ? 0 : share)));
  if (current.gt(1)) for (const part of earning) if (!part.late) part.share = part.share.div(current);
  const earned = (kind: keyof LeaveBalance) =>
    periodPart(Exact.sum(0, ...earning.map(({ code, share }) => share.times(tableRate(code[kind])))), payee, context);
  const vacation = earned('vacation');
  const cap = Math.max(0, ...earning.map(({ code }) => microhours(tableRate(code.cap))));
  const share = Exact.sum(0, ...earning.map((part) => part.share));
  const names = [...new Set(earning.map(({ code }) => code.code))].join('');
  return {
    vacation_used: used.vacation,
    vacation_earned: vacation,
    vacation_lost: Math.max(0, Math.min(vacation, payee.leave.vacation - used.vacation + vacation - cap)),
    sick_used: used.sick,
    sick_earned: earned('sick'),
    basis: earning.length === 0 ? '' : `Code ${names} at ${share.toFixed(4)}, cap ${cap / MILLION}`,
  };
}

/** What the office should hear about a payment's leave. */
export function leaveNotes(line: LeaveLine, before: LeaveBalance): string[] {
  const change = leaveChange(line);
  const overdrawn = (kind: keyof LeaveBalance, name: string) =>
    line[`${kind}_used`] > 0 && before[kind] + change[kind] < 0
      ? [`${name} is overdrawn, to ${hoursText(before[kind] + change[kind])} hours`]
      : [];
  return [...overdrawn('vacation', 'vacation'), ...overdrawn('sick', 'sick leave')];
}
