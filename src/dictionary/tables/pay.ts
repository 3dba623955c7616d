import { PAY_SCHEDULE, RETIREMENT_PLANS } from '../codes.ts';
import { type Elements, FLAG, digits } from '../element.ts';
import { NAME, code } from './columns.ts';

export const dos = {
  code: { label: 'DOS code', ...code(3), help: 'The description of service: a kind of pay.' },
  name: { ...NAME, help: 'What the pay is for.' },
  factor: {
    label: 'Factor',
    type: 'decimal',
    length: 6,
    places: [1, 4],
    most: '9',
    required: true,
    help: 'What reported hours are multiplied by.',
  },
  regular: { label: 'Regular time', ...FLAG, required: true, help: 'Whether it counts toward the limit of full time.' },
  retirement: { label: 'Covered pay', ...FLAG, required: true, help: 'Whether retirement is taken from it.' },
  subtracts: { label: 'Subtracts', ...FLAG, help: 'Whether it lowers pay and every gross.' },
  start: {
    label: 'START',
    type: 'code',
    length: 1,
    codes: { T: 'Reduction of time', D: 'Reduction of a differential' },
    help: 'Its part in the START program, if any.',
  },
} as const satisfies Elements;

export const gtn = {
  gtn: { label: 'GTN number', ...digits(3), zeroFill: 'always', required: true, help: 'The gross-to-net item.' },
  name: { ...NAME, help: 'Its name on registers and screens.' },
  calculation: {
    label: 'Calculation',
    type: 'code',
    length: 2,
    codes: {
      AM: 'An amount for each payday',
      RT: 'Retirement percent',
      FT: 'Federal income tax',
      ST: 'California income tax',
      OA: 'OASDI',
      ME: 'Medicare',
      MA: 'Additional Medicare',
      DI: 'California SDI',
      EO: 'Employer OASDI',
      EM: 'Employer Medicare',
    },
    words: {
      AM: 'amount',
      RT: 'retirement',
      FT: 'federal_tax',
      ST: 'state_tax',
      OA: 'oasdi',
      ME: 'medicare',
      MA: 'additional_medicare',
      DI: 'sdi',
      EO: 'employer_oasdi',
      EM: 'employer_medicare',
    },
    required: true,
    help: 'How the item is figured. All but amounts are mandatory and come first.',
  },
  priority: {
    label: 'Priority',
    type: 'integer',
    least: 1,
    most: 999,
    required: true,
    help: 'Lower numbers are taken first.',
  },
  retirement: {
    label: 'Retirement system',
    type: 'code',
    length: 1,
    codes: RETIREMENT_PLANS,
    help: 'Whose pay a retirement percent is taken from.',
  },
  percent: {
    label: 'Percent of pay',
    type: 'decimal',
    length: 8,
    places: [4, 6],
    most: '1',
    fraction: true,
    help: 'The retirement rate: 0.08 is 8%.',
  },
  before_federal: { label: 'Before federal tax', ...FLAG, help: 'Whether it lowers federal gross.' },
  before_state: { label: 'Before state tax', ...FLAG, help: 'Whether it lowers state gross.' },
  before_fica: { label: 'Before FICA', ...FLAG, help: 'Whether it lowers OASDI and Medicare gross.' },
  shortfall: {
    label: 'When pay is short',
    type: 'code',
    length: 1,
    codes: { S: 'Take none', P: 'Take what fits', A: 'Take what fits, the rest in arrears' },
    words: { S: 'skip', P: 'part', A: 'arrears' },
    help: 'What happens to an amount that does not fit. Empty takes none.',
  },
  yearly_limit: {
    label: 'Yearly limit',
    type: 'code',
    length: 4,
    codes: { '403B': '403(b) deferrals', '457B': '457(b) deferrals', HCRA: 'Health FSA', CARE: 'Dependent care' },
    help: "The limit in the year's tax tables at which it stops. Items with the same limit share it.",
  },
  account: { label: 'Liability account', ...code(6), help: 'The ledger account that the journal credits.' },
} as const satisfies Elements;

export const calendar = {
  cycle: { label: 'Pay cycle', ...PAY_SCHEDULE, required: true, help: 'The cycle whose payday is set.' },
  period_end: { label: 'Period end', type: 'date', required: true, help: 'The last day of the pay period.' },
  payday: { label: 'Payday', type: 'date', required: true, help: 'The banking day on which it is paid.' },
} as const satisfies Elements;
