import { type Payee } from '../../dictionary/payee.ts';
import { idOf, nameOf } from '../../dictionary/record.ts';
import { tableRate } from '../../tax/figures.ts';
import type { DeductionLine, EarningLine, Payment } from '../../values/ledger.ts';
import { type Cents, times, total } from '../../values/money.ts';
import { Refusal } from '../../values/refusal.ts';
import { type Election, electionLine, electionsOf, isPreTax, takesPart } from './elections.ts';
import type { PayContext } from './pay-context.ts';
import { type Reduction, type Taxes, dueLine, taxesOn } from './taxes.ts';

const employeeShare = (line: DeductionLine): Cents => (line.paid_by === 'employee' ? line.amount : 0);

/** Takes retirement and taxes first, then the voluntary items that still fit. Net is never negative. */
export function grossToNet(earnings: EarningLine[], payee: Payee, context: PayContext): Payment {
  const { employee } = payee;
  if (employee.fica === null) throw new Refusal('there is no FICA code');
  const gross = total(earnings, ({ amount }) => amount);
  const covered = total(earnings, ({ dos, amount }) => (context.tables.dos.get(dos)?.retirement === 'N' ? 0 : amount));
  if (gross < 0 || covered < 0) throw new Refusal('the reductions are larger than the pay');
  const retirement = retirementOn(covered, payee, context);
  const elections = electionsOf(payee, context);
  const preTax = elections.filter(isPreTax);

  const figure = () => taxesOn(gross, [...retirement, ...preTax], payee, context);
  const leftAfter = ({ lines }: Taxes) =>
    gross - total([...retirement, ...preTax], ({ amount }) => amount) - total(lines, employeeShare);
  let taxes = figure();
  if (preTax.length > 0 && leftAfter(taxes) < 0) {
    fitInTurn(preTax, () => leftAfter(figure()) >= 0);
    taxes = figure();
  }

  const mandatory = [
    ...retirement.map(({ gtn, amount }) => dueLine(gtn, covered, amount, { rate: gtn.percent })),
    ...taxes.lines.filter(({ paid_by }) => paid_by === 'employee'),
  ];
  let net = gross - total(preTax, ({ amount }) => amount);
  for (const line of mandatory) {
    line.amount = Math.min(line.due, net);
    net -= line.amount;
  }
  for (const election of elections) {
    if (isPreTax(election)) continue;
    if (election.amount > net) election.amount = takesPart(election) ? net : 0;
    net -= election.amount;
  }

  const deposited = employee.account !== null && (employee.disposition ?? '8') === '8';
  return {
    employee_id: idOf(payee),
    name: nameOf(employee),
    department: employee.home_department ?? '',
    gross,
    retirement_gross: retirement.length > 0 ? covered : 0,
    ...taxes.grosses,
    net,
    routing: deposited ? employee.routing : null,
    account: deposited ? employee.account : null,
    account_type: deposited ? employee.account_type : null,
    earnings,
    deductions: [
      ...mandatory,
      ...elections.map(electionLine),
      ...taxes.lines.filter(({ paid_by }) => paid_by === 'employer'),
    ],
  };
}

function retirementOn(covered: Cents, { employee }: Payee, { retirementGtns }: PayContext): Reduction[] {
  if (employee.retirement === 'N') return [];
  const gtns = retirementGtns.filter(({ retirement }) => retirement === employee.retirement);
  if (gtns.length === 0) {
    throw new Refusal(`the GTN table has no rate for retirement code ${employee.retirement ?? '(none)'}`);
  }
  return gtns.map((gtn) => ({ gtn, amount: times(covered, tableRate(gtn.percent ?? '0')) }));
}

/** A pre-tax amount changes the taxes that must fit beside it, so the most that fits has to be searched for. */
function fitInTurn(elections: Election[], fits: () => boolean): void {
  const wanted = elections.map(({ amount }) => amount);
  for (const election of elections) election.amount = 0;
  elections.forEach((election, index) => {
    let tooMuch = (election.amount = wanted[index] ?? 0);
    if (fits()) return;
    let enough = 0;
    while (takesPart(election) && tooMuch - enough > 1) {
      election.amount = Math.floor((enough + tooMuch) / 2);
      if (fits()) enough = election.amount;
      else tooMuch = election.amount;
    }
    election.amount = enough;
  });
}
