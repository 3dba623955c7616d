// The checks that were issued, for the bank to match against those that it is asked to pay.
import type { Sink } from '../files/output-folder.ts';
import { type IsoDate, shownDate } from '../values/dates.ts';
import type { Payment, Payroll } from '../values/ledger.ts';
import { Refusal } from '../values/refusal.ts';
import { isPlain } from '../values/text.ts';
import { layout, writeRecord } from './layout.ts';

const LENGTH = 80;

export const CHECK_ISSUED = layout('reconciliation detail', LENGTH, [
  [1, 10, 'number', 'check'],
  [11, 16, 'number', 'date'],
  [17, 26, 'number', 'account'],
  [27, 29, 'fixed', '320'],
  [30, 39, 'number', 'amount'],
  [40, 48, 'number', 'id'],
  [49, 74, 'text', 'name'],
  [75, 80, 'fixed', '000000'],
]);

export const CHECKS_TOTAL = layout('reconciliation total', LENGTH, [
  [1, 2, 'fixed', '&'],
  [3, 7, 'number', 'count'],
  [8, 8, 'fixed', ''],
  [9, 18, 'number', 'amount'],
  [19, 80, 'fixed', ''],
]);

export const TRANSMISSION_END = layout('reconciliation trailer', LENGTH, [
  [1, 6, 'fixed', '??????'],
  [7, 13, 'number', 'records'],
  [14, 80, 'fixed', ''],
]);

const MOST = { count: 99_999, amount: 9_999_999_999 };

export class ReconciliationWriter {
  #sum = { count: 0, amount: 0 };
  #records = 0;
  /** The bank's sign-on holds a password, so it comes from the environment and is never stored. */
  readonly #signOn = (process.env.PPS_BANK_SIGN_ON ?? '').split(/\r?\n/).filter(Boolean);

  constructor(
    private readonly sink: Sink,
    private readonly payday: IsoDate,
    private readonly options: NonNullable<Payroll['reconciliation']>,
  ) {
    for (const line of this.#signOn) {
      if (!isPlain(line) || line.length > LENGTH)
        throw new Refusal(`Each line of PPS_BANK_SIGN_ON must be at most ${LENGTH} plain characters.`);
      this.#write(line.padEnd(LENGTH));
    }
  }

  issue({ check_number: check, net: amount, employee_id: id, name }: Payment): void {
    if (this.#sum.count === MOST.count || this.#sum.amount + amount > MOST.amount) this.#writeTotal();
    const { account, names } = this.options;
    const date = shownDate(this.payday).replaceAll('/', '');
    this.#write(writeRecord(CHECK_ISSUED, { check: check ?? '', date, account, amount, id, name: names ? name : '' }));
    this.#sum.count++;
    this.#sum.amount += amount;
  }

  finish(): void {
    this.#writeTotal();
    if (this.#signOn.length > 0) this.#write(writeRecord(TRANSMISSION_END, { records: this.#records }));
  }

  #writeTotal(): void {
    this.#write(writeRecord(CHECKS_TOTAL, this.#sum));
    this.#sum = { count: 0, amount: 0 };
  }

  #write(record: string): void {
    this.#records++;
    this.sink.write(`${record}\n`);
  }
}
