import { GROSS_BALANCES, balanceYear } from '../../src/dictionary/elements/pay.ts';
import { yearOf } from '../../src/values/dates.ts';
import type { DeductionLine, EarningLine, PayNote, Payment, PaymentHead, Payroll } from '../../src/values/ledger.ts';
import { keysOf } from '../../src/values/lists.ts';
import type { Cents } from '../../src/values/money.ts';
import { Batch } from '../batch.ts';
import type { Db } from '../schema.ts';
import { markBankChangesListed } from './bank-changes.ts';

// prettier-ignore
const PAYMENT: (keyof PaymentHead)[] = [
  'employee_id', 'name', 'department', 'net', 'routing', 'account', 'account_type', ...keysOf(GROSS_BALANCES),
];
// prettier-ignore
const EARNING: (keyof EarningLine)[] = [
  'distribution', 'dos', 'title', 'location', 'account', 'cost_center', 'fund', 'project', 'sub',
  'rule', 'rate', 'percent', 'paid_days', 'period_days', 'hours', 'factor', 'worked_end', 'amount',
];
const DEDUCTION: (keyof DeductionLine)[] = ['gtn', 'paid_by', 'rule', 'base', 'due', 'amount', 'arrears', 'inputs'];
const LINE = ['run_id', 'employee_id', 'line'];

/** Writes one payroll into the ledger, a page at a time, within the caller's transaction. */
export class Posting {
  readonly #payments = new Batch('payments', ['run_id'], PAYMENT);
  readonly #earnings = new Batch('earning_lines', LINE, EARNING);
  readonly #deductions = new Batch('deduction_lines', LINE, DEDUCTION);
  readonly #notes = new Batch('pay_notes', ['run_id', 'line'], ['employee_id', 'name', 'kind', 'text']);
  readonly #balances = new Batch('balances', ['employee_id', 'year', 'element', 'amount'], [], (insert) =>
    insert.onConflict((conflict) =>
      conflict
        .columns(['employee_id', 'year', 'element'])
        .doUpdateSet((eb) => ({ amount: eb('balances.amount', '+', eb.ref('excluded.amount')) })),
    ),
  );
  #noteCount = 0;

  private constructor(
    private readonly db: Db,
    private readonly payroll: Payroll,
  ) {}

  static async begin(db: Db, payroll: Payroll): Promise<Posting> {
    const { run, cycle, begin, end, payday, created, user } = payroll;
    await db
      .insertInto('payrolls')
      .values({ run_id: run, cycle, period_begin: begin, period_end: end, payday, created, user_id: user, context: '' })
      .execute();
    return new Posting(db, payroll);
  }

  addPayment(payment: Payment, balanceChanges: readonly (readonly [element: string, amount: Cents])[]): void {
    const { run, payday } = this.payroll;
    const id = payment.employee_id;
    this.#payments.add([run], payment);
    payment.earnings.forEach((line, index) => this.#earnings.add([run, id, index + 1], line));
    payment.deductions.forEach((line, index) => this.#deductions.add([run, id, index + 1], line));
    const year = yearOf(payday);
    for (const [element, amount] of balanceChanges) {
      this.#balances.add([id, balanceYear(element, year), element, amount]);
    }
  }

  addNote(note: PayNote): void {
    this.#notes.add([this.payroll.run, ++this.#noteCount], note);
  }

  async flush(): Promise<void> {
    for (const batch of [this.#payments, this.#earnings, this.#deductions, this.#balances, this.#notes]) {
      await batch.insert(this.db);
    }
  }

  /** Takes the time that was paid out of the holding table, and keeps what the payroll's files need. */
  async finish(): Promise<void> {
    const { run, end, fileModifier, settings, gtns, warnings } = this.payroll;
    await this.db
      .deleteFrom('time')
      .where('period_end', '<=', end)
      .where((eb) =>
        eb.exists(
          eb
            .selectFrom('earning_lines as paid')
            .select('paid.line')
            .where('paid.run_id', '=', run)
            .whereRef('paid.employee_id', '=', 'time.employee_id')
            .whereRef('paid.distribution', '=', 'time.distribution'),
        ),
      )
      .execute();
    await markBankChangesListed(this.db, run);
    const context = JSON.stringify({ fileModifier, settings, gtns, warnings });
    await this.db.updateTable('payrolls').set({ context }).where('run_id', '=', run).execute();
  }
}
