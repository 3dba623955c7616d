import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openDatabase } from '../../db/open.ts';
import { loadTables, loadTaxYears } from '../../db/queries/control-tables.ts';
import { blankRow } from '../../src/dictionary/record.ts';
import { periodEnding } from '../../src/pay/rules/calendar.ts';
import { Journal } from '../../src/pay/rules/journal.ts';
import { payContext } from '../../src/pay/rules/pay-context.ts';
import { payEmployee } from '../../src/pay/rules/pay-employee.ts';
import { Campus, job } from '../support/campus.ts';

const upTo = (most) => fc.integer({ min: 0, max: most });
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 2 });

const payees = fc
  .record({
    employee: fc.record({
      fica: fc.constantFrom('E', 'M', 'N'),
      retirement: fc.constantFrom('U', 'H', 'N'),
      citizenship: fc.constantFrom('C', 'N', 'E', 'X'),
      treaty_limit: maybe(upTo(2_000_000)),
      w4_extra: maybe(upTo(200_000)),
      de4_extra: maybe(upTo(50_000)),
    }),
    rates: fc.array(fc.integer({ min: 1, max: 900_000 }), { minLength: 1, maxLength: 3 }),
    amounts: fc.dictionary(fc.constantFrom('001', '335', '338', '600'), upTo(400_000)),
    balances: fc.dictionary(fc.constantFrom('5503', '5510', '5537', '6001Y', '6600S'), upTo(21_000_000)),
  })
  .map(({ employee, rates, amounts, balances }) => ({
    employee: { ...blankRow('employee'), id: '000000001', pay_schedule: 'MO', ...employee },
    appointments: [{ ...blankRow('appointment'), ...job(1, '') }],
    distributions: rates.map((rate, index) => ({
      ...blankRow('distribution'),
      ...job(1, (rate / 100).toFixed(2), { distribution: 11 + index, fund: `0000${index}` }),
    })),
    deductions: Object.entries(amounts).map(([gtn, amount]) => ({ gtn, amount })),
    time: [],
    balances: new Map(Object.entries(balances)),
  }));

test.each(['skip', 'part'])(
  'any payment adds up and is never negative, when a 403(b) that does not fit is set to %s',
  async (shortfall) => {
    const campus = Campus.empty();
    campus.load({ gtn: `gtn,shortfall\n001,${shortfall}\n` });
    const db = await openDatabase(campus.db);
    const tables = await loadTables(db);
    const context = payContext(periodEnding('MO', '2026-06-30', tables), tables, (await loadTaxYears(db)).get(2026));
    await db.destroy();

    fc.assert(
      fc.property(payees, (payee) => {
        const { payment } = payEmployee(payee, context);
        const own = payment.deductions.filter((line) => line.paid_by === 'employee');
        const amountOf = (gtn) => payment.deductions.find((line) => line.gtn === gtn)?.amount ?? 0;
        expect(payment.net).toBe(own.reduce((left, line) => left - line.amount, payment.gross));
        expect(Math.min(payment.net, ...own.map((line) => line.amount))).toBeGreaterThanOrEqual(0);

        const mandatoryShort = own.some((line) => line.rule !== 'amount' && line.amount < line.due);
        if (mandatoryShort) expect(own.filter((line) => line.rule === 'amount' && line.amount > 0)).toEqual([]);
        expect([amountOf('913'), amountOf('914')]).toEqual([amountOf('903'), amountOf('904')]);
        const reductions = ['005', '036', '001', '335', '338'].reduce((total, gtn) => total + amountOf(gtn), 0);
        if (payee.employee.citizenship !== 'X')
          expect(payment.federal_gross + payment.treaty_gross).toBe(payment.gross - reductions);
        for (const line of own.filter(({ gtn }) => gtn === '600')) expect(line.amount + line.arrears).toBe(line.due);

        const journal = new Journal({ gtns: {}, settings: {} });
        journal.add(payment);
        const funds = {};
        for (const { fund, debit, credit } of journal.lines()) funds[fund] = (funds[fund] ?? 0) + debit - credit;
        expect(Object.values(funds).filter((difference) => difference !== 0)).toEqual([]);
      }),
      { numRuns: 600 },
    );
  },
);
