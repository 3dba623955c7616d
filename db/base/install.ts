import type { Gtn, TableRows } from '../../src/dictionary/control-tables.ts';
import { MESSAGES } from '../../src/dictionary/messages.ts';
import type { TaxYear } from '../../src/values/tax-year.ts';
import { saveSetting, saveTableRows, saveTaxYear } from '../queries/control-tables.ts';
import type { Db } from '../schema.ts';
import taxTables from './tax-tables.json' with { type: 'json' };

const SETTINGS = { biweekly_anchor: '2026-01-03', sdi: 'N', ach_line_ending: 'LF', net_pay_account: '110000' };

const dos = (code: string, name: string, rest: Partial<TableRows['dos']> = {}): TableRows['dos'] => ({
  code,
  name,
  factor: '1.0',
  regular: 'N',
  retirement: 'Y',
  ...rest,
});

const DOS = [
  dos('REG', 'REGULAR PAY', { regular: 'Y' }),
  dos('OTS', 'OVERTIME, STRAIGHT'),
  dos('OTP', 'OVERTIME, PREMIUM', { factor: '1.5' }),
  dos('OT2', 'OVERTIME, DOUBLE', { factor: '2.0' }),
  dos('OTH', 'OVERTIME, HALF', { factor: '0.5' }),
  dos('SDF', 'SHIFT DIFFERENTIAL'),
  dos('STP', 'STIPEND'),
  dos('SAS', 'STAFF STIPEND'),
  dos('BYA', 'BY AGREEMENT'),
  dos('BYN', 'BY AGREEMENT, NOT COVERED', { retirement: 'N' }),
  dos('HON', 'HONORARIUM'),
  dos('VAC', 'VACATION'),
  dos('SKL', 'SICK LEAVE'),
  dos('CMP', 'COMPENSATORY TIME PAID'),
  dos('TRM', 'TERMINAL VACATION'),
];

const BEFORE_INCOME_TAX = { before_federal: 'Y', before_state: 'Y' } as const;
const BEFORE_ALL_TAX = { ...BEFORE_INCOME_TAX, before_fica: 'Y' } as const;

const gtn = (
  number: string,
  name: string,
  calculation: Gtn['calculation'],
  priority: number,
  rest: Partial<Gtn> = {},
) => ({
  gtn: number,
  name,
  calculation,
  priority,
  account: `210${number}`,
  ...rest,
});

const GTN = [
  gtn('005', 'UCRP RETIREMENT', 'RT', 10, { ...BEFORE_INCOME_TAX, retirement: 'U', percent: '0.0800' }),
  gtn('036', 'SAFE HARBOR DCP', 'RT', 20, { ...BEFORE_INCOME_TAX, retirement: 'H', percent: '0.0750' }),
  gtn('903', 'OASDI', 'OA', 100),
  gtn('904', 'MEDICARE', 'ME', 110),
  gtn('905', 'ADDL MEDICARE', 'MA', 120),
  gtn('906', 'CALIFORNIA SDI', 'DI', 130),
  gtn('901', 'FEDERAL TAX', 'FT', 140),
  gtn('902', 'CALIFORNIA TAX', 'ST', 150),
  gtn('001', '403(B) PLAN', 'AM', 300, { ...BEFORE_INCOME_TAX, shortfall: 'S', yearly_limit: '403B' }),
  gtn('338', 'HCRA', 'AM', 310, { ...BEFORE_ALL_TAX, shortfall: 'S', yearly_limit: 'HCRA' }),
  gtn('335', 'DEPCARE', 'AM', 320, { ...BEFORE_ALL_TAX, shortfall: 'S', yearly_limit: 'CARE' }),
  gtn('600', 'CREDIT UNION', 'AM', 600, { shortfall: 'A' }),
  gtn('913', 'EMPLOYER OASDI', 'EO', 900),
  gtn('914', 'EMPLOYER MEDICARE', 'EM', 910),
];

/** Fills a new database with the base control tables. */
export async function installBaseTables(db: Db): Promise<void> {
  for (const [name, value] of Object.entries(SETTINGS)) await saveSetting(db, name, value);
  await saveTableRows(db, 'dos', DOS);
  await saveTableRows(db, 'gtn', GTN);
  const messages = Object.values(MESSAGES).map(({ number, text, online, batch }) => ({ number, text, online, batch }));
  await saveTableRows(db, 'messages', messages);
  for (const [year, tables] of Object.entries(taxTables)) await saveTaxYear(db, Number(year), tables as TaxYear);
}
