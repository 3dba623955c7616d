import { type Gtn, RULE_NAMES } from '../../dictionary/control-tables.ts';
import { GROSS_BALANCES } from '../../dictionary/elements/pay.ts';
import { EXEMPT, OUTSIDE_CALIFORNIA, TREATY_ALIEN } from '../../dictionary/elements/withholding.ts';
import { FILING_WORDS } from '../../dictionary/codes.ts';
import type { Payee } from '../../dictionary/payee.ts';
import { hasTreaty, isNonresident } from '../../edb/rules/employment.ts';
import { type De4, californiaTax, disabilityTax } from '../../tax/california.ts';
import { type W4, federalTax } from '../../tax/federal.ts';
import { type FlatTax, additionalMedicareTax, medicareTax, oasdiTax } from '../../tax/fica.ts';
import type { DeductionLine, Grosses } from '../../values/ledger.ts';
import { type Cents, total } from '../../values/money.ts';
import type { PayContext } from './pay-context.ts';

/** An amount that is taken before some of the taxes. */
export interface Reduction {
  gtn: Gtn;
  amount: Cents;
}

export interface Taxes {
  grosses: Omit<Grosses, 'gross' | 'retirement_gross'>;
  /** In the order of taking, each for its full amount. */
  lines: DeductionLine[];
}

export const dueLine = (gtn: Gtn, base: Cents, due: Cents, inputs: object): DeductionLine => ({
  gtn: gtn.gtn,
  paid_by: gtn.calculation === 'EO' || gtn.calculation === 'EM' ? 'employer' : 'employee',
  rule: RULE_NAMES[gtn.calculation],
  base,
  due,
  amount: due,
  arrears: 0,
  inputs: JSON.stringify(inputs),
});

function w4Of(employee: Payee['employee']): W4 {
  const count = employee.w4_allowances;
  return {
    status: FILING_WORDS[employee.w4_status ?? 'S'],
    step2: employee.w4_step2 === 'Y' || undefined,
    credits: employee.w4_credits ?? undefined,
    otherIncome: employee.w4_other_income ?? undefined,
    deductions: employee.w4_deductions ?? undefined,
    extra: employee.w4_extra ?? undefined,
    allowances: count === EXEMPT || count === TREATY_ALIEN ? 0 : (count ?? undefined),
    exempt: employee.w4_exempt === 'Y' || count === EXEMPT || undefined,
    nonresident: isNonresident(employee) || undefined,
  };
}

function de4Of(employee: Payee['employee']): De4 {
  const exempt = employee.de4_allowances === EXEMPT;
  return {
    status: FILING_WORDS[employee.de4_status ?? 'S'],
    allowances: exempt ? 0 : (employee.de4_allowances ?? 0),
    estimated: employee.de4_estimated ?? 0,
    extra: employee.de4_extra ?? undefined,
    exempt: exempt || undefined,
  };
}

/** Federal taxable pay is treaty gross until the year's treaty gross reaches the limit. */
function treatyPart({ employee, balances }: Payee, wages: Cents): Cents {
  if (!hasTreaty(employee)) return 0;
  const used = balances.get(GROSS_BALANCES.treaty_gross.element) ?? 0;
  return Math.min(wages, Math.max(0, (employee.treaty_limit ?? Infinity) - used));
}

/** Every tax on a payment, the employer's included, once these reductions are taken. */
export function taxesOn(gross: Cents, reductions: readonly Reduction[], payee: Payee, context: PayContext): Taxes {
  const { employee, balances } = payee;
  const { tax, taxPeriod } = context;
  const after = (flag: 'before_federal' | 'before_state' | 'before_fica') =>
    Math.max(0, gross - total(reductions, ({ gtn, amount }) => (gtn[flag] === 'Y' ? amount : 0)));

  const abroad = employee.citizenship === 'X';
  const outside = abroad || employee.de4_allowances === OUTSIDE_CALIFORNIA;
  const federalWages = abroad ? 0 : after('before_federal');
  const treaty = treatyPart(payee, federalWages);
  const federalGross = federalWages - treaty;
  const stateGross = outside ? 0 : after('before_state');
  const ficaWages = after('before_fica');

  const oasdiSoFar = balances.get(GROSS_BALANCES.oasdi_gross.element) ?? 0;
  const medicareSoFar = balances.get(GROSS_BALANCES.medicare_gross.element) ?? 0;
  const oasdi = employee.fica === 'E' ? oasdiTax(tax.fica, ficaWages, oasdiSoFar) : undefined;
  const medicare = employee.fica === 'N' ? undefined : medicareTax(tax.fica, ficaWages);
  const additional = medicare && additionalMedicareTax(tax.fica, ficaWages, medicareSoFar);

  const flat = (gtn: Gtn, figured: FlatTax | undefined, inputs?: object) =>
    figured && dueLine(gtn, figured.base, figured.tax, { rate: figured.rate, ...inputs });

  function lineFor(gtn: Gtn): DeductionLine | undefined {
    switch (gtn.calculation) {
      case 'FT': {
        const { tax: due, inputs } = federalTax(tax.federal, taxPeriod, federalGross, w4Of(employee));
        return dueLine(
          gtn,
          federalGross,
          due,
          hasTreaty(employee) ? { ...inputs, treatyLimit: employee.treaty_limit } : inputs,
        );
      }
      case 'ST': {
        const { tax: due, inputs } = californiaTax(tax.california, taxPeriod, stateGross, de4Of(employee));
        return dueLine(gtn, stateGross, due, inputs);
      }
      case 'OA':
        return flat(gtn, oasdi, { soFar: oasdiSoFar, limit: tax.fica.oasdi_wage_base });
      case 'EO':
        return flat(gtn, oasdi);
      case 'ME':
      case 'EM':
        return flat(gtn, medicare);
      case 'MA':
        return additional?.base
          ? flat(gtn, additional, { soFar: medicareSoFar, above: tax.fica.additional_medicare_above })
          : undefined;
      case 'DI':
        if (context.tables.settings.sdi !== 'Y' || outside) return undefined;
        return dueLine(gtn, ficaWages, disabilityTax(tax.california, ficaWages), { rate: tax.california.sdi_rate });
      default:
        return undefined;
    }
  }

  return {
    grosses: {
      federal_gross: federalGross,
      treaty_gross: treaty,
      state_gross: stateGross,
      oasdi_gross: oasdi?.base ?? 0,
      medicare_gross: medicare?.base ?? 0,
    },
    lines: context.taxGtns.map(lineFor).filter((line) => line !== undefined),
  };
}
