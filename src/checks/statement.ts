// One payment on paper: its statement, and under that the check or the notice of the deposit.
import { GROSS_BALANCES, takenElement } from '../dictionary/elements/pay.ts';
import type { Settings } from '../dictionary/settings.ts';
import type { Pdf } from '../files/pdf.ts';
import { hoursText } from '../pay/rules/leave.ts';
import { isDeposit } from '../pay/rules/totals.ts';
import { howEarned } from '../time/rules/wording.ts';
import { shownDate, spelledDate } from '../values/dates.ts';
import type { DeductionLine, LeaveBalance, Microhours, Payment, Payroll } from '../values/ledger.ts';
import { inPages } from '../values/lists.ts';
import { groupedDollars, type Cents } from '../values/money.ts';
import { lastFour } from '../values/text.ts';
import { amountInWords } from './rules/in-words.ts';

export interface Statement {
  payroll: Payroll;
  payment: Payment;
  address: string[];
  /** The tax year's balances, and the leave, once this payment was posted. */
  yearToDate: ReadonlyMap<string, Cents>;
  leave: LeaveBalance;
}

const [LEFT, RIGHT, MIDDLE] = [40, 572, 318];
const [TOP, FOOT, LINE] = [128, 528, 12];

const setting = ({ settings }: Payroll, name: keyof Settings): string => String(settings[name] ?? '');

function heading(pdf: Pdf, { payroll, payment }: Statement): void {
  pdf.page();
  pdf.text(LEFT, 38, setting(payroll, 'organization_name'), { size: 13, bold: true, width: 380 });
  pdf.text(RIGHT, 38, 'Earnings Statement', { size: 13, right: true });
  pdf.text(
    LEFT,
    55,
    ['address1', 'city', 'state', 'zip']
      .map((name) => payroll.settings[name])
      .filter(Boolean)
      .join(', '),
    { grey: true },
  );
  const period = payroll.cycle === 'XX' ? 'Off-cycle' : `${shownDate(payroll.begin)} to ${shownDate(payroll.end)}`;
  const facts = [
    [LEFT, 'Employee', payment.name],
    [240, 'ID', payment.employee_id],
    [MIDDLE, 'Pay period', period],
    [440, 'Payday', shownDate(payroll.payday)],
    [505, 'Net pay', groupedDollars(payment.net)],
  ] as const;
  for (const [x, label, text] of facts) {
    pdf.text(x, 82, label, { size: 7, grey: true });
    pdf.text(x, 93, text, { size: 10, bold: true, width: 190 });
  }
}

/** A table's heading, or one of its rows. The first cell is on the left, and each other ends at its edge. */
type Cells = readonly string[];

function row(
  pdf: Pdf,
  y: number,
  [left = 0, ...edges]: readonly number[],
  [first = '', ...rest]: Cells,
  bold = false,
): void {
  pdf.text(left, y, first, { bold, width: (edges[0] ?? RIGHT) - left - 62 });
  rest.forEach((text, index) => pdf.text(edges[index] ?? RIGHT, y, text, { bold, right: true }));
  if (bold) pdf.rule(left, edges.at(-1) ?? RIGHT, y + 10);
}

function tablesOf({ payroll, payment, yearToDate, leave }: Statement) {
  const figures = (name: string, amount: Cents, element: string): Cells => [
    name,
    groupedDollars(amount),
    groupedDollars(yearToDate.get(element) ?? 0),
  ];
  // This payment's items come in the order of taking, and then those taken only earlier in the year.
  const gtns = [...new Set([...payment.deductions.map(({ gtn }) => gtn), ...Object.keys(payroll.gtns).sort()])];
  const paidBy = (who: DeductionLine['paid_by']) =>
    gtns.flatMap((gtn) => {
      const [line, item] = [payment.deductions.find((some) => some.gtn === gtn), payroll.gtns[gtn]];
      const shown = (line ?? item)?.paid_by === who && (line ?? yearToDate.get(takenElement(gtn)));
      return shown ? [figures(item?.name ?? gtn, line?.amount ?? 0, takenElement(gtn))] : [];
    });
  const grosses = (['gross', 'federal_gross', 'treaty_gross', 'state_gross', 'oasdi_gross', 'medicare_gross'] as const)
    .filter((name) => name === 'gross' || yearToDate.get(GROSS_BALANCES[name].element))
    .map((name) => figures(GROSS_BALANCES[name].label, payment[name], GROSS_BALANCES[name].element));
  const hours = (...all: Microhours[]) => all.map((one) => hoursText(one));
  const {
    vacation_used = 0,
    vacation_earned = 0,
    vacation_lost = 0,
    sick_used = 0,
    sick_earned = 0,
    pto_used = 0,
    pto_earned = 0,
  } = payment.leave ?? {};
  const hasLeave = payment.leave !== null || leave.vacation !== 0 || leave.sick !== 0 || leave.pto !== 0;
  const section = (headings: Cells, rows: readonly Cells[]) => (rows.length > 0 ? [{ headings, rows }] : []);
  return {
    left: section(['Taxes and deductions', 'Current', 'Year to date'], paidBy('employee')),
    right: [
      ...section(['Gross pay', 'Current', 'Year to date'], grosses),
      ...section(['Paid by the employer', 'Current', 'Year to date'], paidBy('employer')),
      ...section(
        ['Leave hours', 'Used', 'Earned', 'Balance'],
        hasLeave
          ? [
              ['Vacation', ...hours(vacation_used, vacation_earned - vacation_lost, leave.vacation)],
              ['Sick leave', ...hours(sick_used, sick_earned, leave.sick)],
              ...(pto_used || leave.pto ? [['PTO and furlough', ...hours(pto_used, pto_earned, leave.pto)]] : []),
            ]
          : [],
      ),
    ],
  };
}

/** The statement's rows, each of which draws itself at a height. */
function rowsOf(pdf: Pdf, statement: Statement): ((y: number) => void)[] {
  const { payroll, payment } = statement;
  const earnings = payment.earnings.map((line) => (y: number) => {
    row(pdf, y, [LEFT, 262], [`${payroll.dos?.[line.dos]?.name ?? line.dos}${line.imputed ? ' (imputed)' : ''}`]);
    pdf.text(210, y, shownDate(line.worked_end));
    pdf.text(265, y, howEarned(line), { width: 235 });
    pdf.text(RIGHT, y, groupedDollars(line.amount + line.imputed), { right: true });
  });
  const { left, right } = tablesOf(statement);
  const column = (tables: typeof left, from: number, to: number) =>
    tables.flatMap(({ headings, rows }) => {
      const edges = headings.length > 3 ? [from, to - 110, to - 58, to] : [from, to - 72, to];
      return [
        () => undefined,
        ...[headings, ...rows].map(
          (cells, index) => (y: number) => row(pdf, index === 0 ? y - 2 : y, edges, cells, index === 0),
        ),
      ];
    });
  const [lefts, rights] = [column(left, LEFT, MIDDLE - 24), column(right, MIDDLE, RIGHT)];
  return [
    (y) => {
      row(pdf, y - 2, [LEFT, RIGHT], ['Earnings', 'Amount'], true);
      pdf.text(210, y - 2, 'Period', { bold: true });
      pdf.text(265, y - 2, 'Rate and time', { bold: true });
    },
    ...earnings,
    ...Array.from({ length: Math.max(lefts.length, rights.length) }, (_, index) => (y: number) => {
      lefts[index]?.(y);
      rights[index]?.(y);
    }),
  ];
}

function foot(pdf: Pdf, { payroll, payment, address }: Statement): void {
  const { check_number: check, net, name, account } = payment;
  pdf.rule(0, 612, FOOT, true);
  pdf.text(LEFT, FOOT + 24, setting(payroll, 'organization_name'), { size: 11, bold: true, width: 380 });
  pdf.text(RIGHT, FOOT + 42, spelledDate(payroll.payday), { size: 10, right: true });
  [name, ...address].forEach((line, index) =>
    pdf.text(110, FOOT + 122 + 13 * index, line, { size: 10, bold: index === 0, width: 250 }),
  );
  if (check === null) {
    pdf.text(RIGHT, FOOT + 24, 'This is not a check', { size: 11, bold: true, right: true });
    const where = `${payment.account_type === 'S' ? 'savings' : 'checking'} account ${lastFour(account ?? '').slice(-8)}`;
    pdf.text(
      LEFT,
      FOOT + 82,
      isDeposit(payment) ? `$${groupedDollars(net)} is deposited to ${where}.` : 'There is nothing to pay out.',
      { size: 11 },
    );
    return;
  }
  pdf.text(LEFT, FOOT + 42, setting(payroll, 'bank_name'), { grey: true });
  pdf.text(RIGHT, FOOT + 24, `Check no. ${check}`, { size: 11, bold: true, right: true });
  pdf.text(LEFT, FOOT + 84, 'Pay', { grey: true });
  pdf.text(110, FOOT + 83, `${amountInWords(net)} DOLLARS`, { size: 10, width: 350 });
  pdf.text(RIGHT, FOOT + 81, `$${groupedDollars(net).padStart(12, '*')}`, { size: 13, bold: true, right: true });
  pdf.text(LEFT, FOOT + 123, 'To the order of', { grey: true });
  pdf.rule(392, RIGHT, FOOT + 180);
  pdf.text(RIGHT, FOOT + 184, 'Authorized signature', { size: 7, grey: true, right: true });
}

export function drawStatement(pdf: Pdf, statement: Statement): void {
  [...inPages(rowsOf(pdf, statement), Math.floor((FOOT - TOP - LINE) / LINE))].forEach((rows, page) => {
    heading(pdf, statement);
    rows.forEach((draw, index) => draw(TOP + LINE * index));
    if (page === 0) foot(pdf, statement);
    else pdf.text(LEFT, FOOT + 82, 'The statement, continued. This is not a check.', { size: 11, bold: true });
  });
}
