import { monthEndAfter, quarterBegin, type IsoDate } from '../../src/values/dates.ts';
import type { Cells } from './tables.ts';

/** By the name of each file. */
export function demoInputs(today: IsoDate): Record<string, Cells[]> {
  const term = { status: 'R', term_begin: quarterBegin(today), term_end: monthEndAfter(quarterBegin(today), 2) };
  const abroad = { address1: '1 RUE IMAGINAIRE', city: 'NULLEPART', country: 'FR', residency_country: 'FR' };
  return {
    'students.csv': [
      { student_id: 'S0001', last_name: 'Mockwell', first_name: 'Stu', type: 'U', ...term },
      { student_id: 'S0002', last_name: 'Fauxton', first_name: 'Dee', type: 'U', ssn: '555-99-0002', ...term },
      { student_id: 'S0002', last_name: 'Fauxton', first_name: 'Dee', type: 'G', ssn: '555-99-0002', ...term },
    ],
    'accounts-payable.csv': [
      { last_name: 'FICTIF', first_name: 'GUY', ...abroad, income_code: 17, gross: 2000, rate: 30, withheld: 600 },
      { id: 104, income_code: 16, gross: 1500, rate: 14, withheld: 210 },
    ],
  };
}
