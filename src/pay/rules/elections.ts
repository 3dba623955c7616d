import type { Gtn } from '../../dictionary/control-tables.ts';
import { arrearsElement, takenElement } from '../../dictionary/elements/pay.ts';
import type { Payee } from '../../dictionary/payee.ts';
import { yearlyLimit } from '../../tax/limits.ts';
import { overlaps } from '../../values/dates.ts';
import type { DeductionLine } from '../../values/ledger.ts';
import { type Cents, total } from '../../values/money.ts';
import type { PayContext } from './pay-context.ts';
import { dueLine } from './taxes.ts';

/** A voluntary deduction on its way through one payment. */
export interface Election {
  gtn: Gtn;
  elected: Cents;
  /** What the yearly limit still allows, if there is one. */
  room?: Cents;
  /** The elected amount, within the limit. */
  due: Cents;
  /** Arrears from earlier paydays. */
  owed: Cents;
  /** The most to take now; then lowered to what fits. */
  amount: Cents;
}

/** Someone paid on two schedules has fixed amounts taken only on the primary one. */
function takesAmounts({ employee, appointments }: Payee, { period }: PayContext): boolean {
  if (employee.pay_schedule === period.cycle) return true;
  return !appointments.some(
    (job) =>
      job.pay_schedule === employee.pay_schedule &&
      job.time_code !== 'W' &&
      overlaps(job.appointment_begin, job.appointment_end, period.begin, period.end),
  );
}

/** The amounts that this payday calls for, in the order of taking. */
export function electionsOf(payee: Payee, context: PayContext): Election[] {
  if (!takesAmounts(payee, context)) return [];
  const elections: Election[] = [];
  for (const gtn of context.amountGtns) {
    const elected = payee.deductions.find((deduction) => deduction.gtn === gtn.gtn)?.amount ?? 0;
    const owed = payee.balances.get(arrearsElement(gtn.gtn)) ?? 0;
    if (elected === 0 && owed === 0) continue;
    const room = roomLeft(gtn, elections, payee, context);
    const most = room ?? Infinity;
    elections.push({ gtn, elected, room, owed, due: Math.min(elected, most), amount: Math.min(elected + owed, most) });
  }
  return elections;
}

function roomLeft(
  { yearly_limit: code }: Gtn,
  ahead: Election[],
  payee: Payee,
  context: PayContext,
): Cents | undefined {
  if (code === null) return undefined;
  const taken = total(context.amountGtns, (gtn) =>
    gtn.yearly_limit === code ? (payee.balances.get(takenElement(gtn.gtn)) ?? 0) : 0,
  );
  const takenNow = total(ahead, ({ gtn, amount }) => (gtn.yearly_limit === code ? amount : 0));
  return Math.max(0, yearlyLimit(context.tax.limits, code, context.year, payee.employee.birth_date) - taken - takenNow);
}

export const isPreTax = ({ gtn }: Election): boolean =>
  gtn.before_federal === 'Y' || gtn.before_state === 'Y' || gtn.before_fica === 'Y';

export const takesPart = ({ gtn }: Election): boolean => gtn.shortfall === 'P' || gtn.shortfall === 'A';

export function electionLine({ gtn, elected, room, due, owed, amount }: Election): DeductionLine {
  const line = dueLine(gtn, 0, due, { elected, room, owed: owed || undefined });
  line.amount = amount;
  line.arrears = gtn.shortfall === 'A' || amount > due ? due - amount : 0;
  return line;
}
