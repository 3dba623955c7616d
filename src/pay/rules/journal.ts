import type { Payment, Payroll } from '../../values/ledger.ts';
import { compare, groupBy } from '../../values/lists.ts';
import { type Cents, split, total } from '../../values/money.ts';

export interface JournalLine {
  location: string;
  fund: string;
  account: string;
  description: string;
  debit: Cents;
  credit: Cents;
}

/** Adds payments up by account and fund. Credits follow the earnings into their funds, so each fund balances. */
export class Journal {
  /** By location and fund, then by account and description. A debit is positive. */
  readonly #funds = new Map<string, Map<string, Cents>>();

  constructor(private readonly payroll: Pick<Payroll, 'gtns' | 'settings'>) {}

  add({ earnings, deductions }: Payment): void {
    const charges = [...groupBy(earnings, (line) => `${line.location}\t${line.fund}\t${line.account}`).values()].map(
      (lines) => ({
        fund: this.#fund(`${lines[0]?.location ?? ''}\t${lines[0]?.fund ?? ''}`),
        account: lines[0]?.account ?? '',
        left: total(lines, ({ amount }) => amount),
      }),
    );
    const weights = charges.map(({ left }) => left);
    for (const { fund, account, left } of charges) enter(fund, account, 'SALARIES AND WAGES', left);

    for (const { gtn, amount, paid_by } of deductions) {
      if (amount === 0) continue;
      const { account: liability = '', name = '' } = this.payroll.gtns[gtn] ?? {};
      const parts = split(amount, weights);
      charges.forEach((charge, index) => {
        const part = parts[index] ?? 0;
        enter(charge.fund, liability, name, -part);
        if (paid_by === 'employer') enter(charge.fund, charge.account, name, part);
        else charge.left -= part;
      });
    }
    const netPay = String(this.payroll.settings.net_pay_account ?? '');
    for (const { fund, left } of charges) enter(fund, netPay, 'NET PAY', -left);
  }

  #fund(key: string): Map<string, Cents> {
    let fund = this.#funds.get(key);
    if (!fund) this.#funds.set(key, (fund = new Map<string, Cents>()));
    return fund;
  }

  /** By fund, with its debits first. */
  lines(): JournalLine[] {
    return [...this.#funds]
      .sort(([a], [b]) => compare(a, b))
      .flatMap(([fundKey, entries]) =>
        [...entries]
          .filter(([, amount]) => amount !== 0)
          .sort(([a, first], [b, second]) => Math.sign(second) - Math.sign(first) || compare(a, b))
          .map(([entryKey, amount]) => {
            const [location = '', fund = '', account = '', description = ''] = `${fundKey}\t${entryKey}`.split('\t');
            return { location, fund, account, description, debit: Math.max(amount, 0), credit: Math.max(-amount, 0) };
          }),
      );
  }
}

function enter(fund: Map<string, Cents>, account: string, description: string, amount: Cents): void {
  const key = `${account}\t${description}`;
  fund.set(key, (fund.get(key) ?? 0) + amount);
}
