import { PAY_SCHEDULE, RETIREMENT_PLANS } from './codes.ts';
import { type Elements, FLAG, type Row, type RowOf, type TableName, digits, identifier, shaped } from './element.ts';
import type { Settings } from './settings.ts';

const NAME = { label: 'Name', type: 'text', length: 60, required: true } as const;
const code = (length: number) => ({ ...identifier(length), zeroFill: 'always', required: true }) as const;
const SEVERITY = { type: 'integer', least: 0, most: 9, required: true } as const;

const departments = {
  code: { label: 'Department', ...code(6), help: 'The department code.' },
  name: { ...NAME, help: "The department's name." },
  sub_location: { label: 'Sub-location', ...identifier(2), help: 'The part of the campus, such as a medical center.' },
} as const satisfies Elements;

const titles = {
  code: { label: 'Title code', ...code(4), help: 'The title code.' },
  name: { ...NAME, help: 'The job title.' },
  program: {
    label: 'Personnel program',
    type: 'code',
    length: 1,
    codes: { 1: 'Professional and support staff', 2: 'Managers and senior management', A: 'Academic' },
    help: 'The body of policy that governs the title.',
  },
  unit: { label: 'Title unit', ...identifier(2), help: 'The bargaining unit; 99 is none.' },
  cto: { label: 'Class title outline', ...identifier(3), zeroFill: 'always', help: 'The occupational group.' },
  flsa: {
    label: 'FLSA status',
    type: 'code',
    length: 1,
    codes: { 0: 'NONEXEMPT', 1: 'EXEMPT' },
    help: 'Whether the title is exempt from overtime.',
  },
} as const satisfies Elements;

const funds = {
  fund: { label: 'Fund', ...code(5), help: 'The fund number.' },
  name: { ...NAME, help: "The fund's name." },
  groups: { label: 'Fund groups', type: 'text', length: 120, upper: true, help: 'Its groups, with spaces between.' },
} as const satisfies Elements;

const dos = {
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
} as const satisfies Elements;

const gtn = {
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

const calendar = {
  cycle: { label: 'Pay cycle', ...PAY_SCHEDULE, required: true, help: 'The cycle whose payday is set.' },
  period_end: { label: 'Period end', type: 'date', required: true, help: 'The last day of the pay period.' },
  payday: { label: 'Payday', type: 'date', required: true, help: 'The banking day on which it is paid.' },
} as const satisfies Elements;

const messages = {
  number: {
    label: 'Message number',
    type: 'text',
    length: 6,
    check: shaped(/^\d\d-\d{3}$/, 'must look like 12-001'),
    required: true,
    help: 'The number of an edit message.',
  },
  text: { label: 'Text', type: 'text', length: 65, keepCase: true, required: true, help: 'What the message says.' },
  online: { label: 'Online severity', ...SEVERITY, help: 'On screens and in imports: 3 warns, 5 and above refuses.' },
  batch: { label: 'Batch severity', ...SEVERITY, help: 'In transaction files: 3 warns, 4 overrides, 7 rejects.' },
} as const satisfies Elements;

export interface TableDeclaration {
  title: string;
  key: readonly string[];
  elements: Elements;
}

export const CONTROL_TABLES = {
  departments: { title: 'Departments', key: ['code'], elements: departments },
  titles: { title: 'Titles', key: ['code'], elements: titles },
  funds: { title: 'Funds', key: ['fund'], elements: funds },
  dos: { title: 'Descriptions of service', key: ['code'], elements: dos },
  gtn: { title: 'Gross-to-net items', key: ['gtn'], elements: gtn },
  calendar: { title: 'Pay calendar', key: ['cycle', 'period_end'], elements: calendar },
  messages: { title: 'Messages', key: ['number'], elements: messages },
} satisfies Record<TableName, TableDeclaration>;

export interface TableRows {
  departments: RowOf<typeof departments, 'code' | 'name'>;
  titles: RowOf<typeof titles, 'code' | 'name'>;
  funds: RowOf<typeof funds, 'fund' | 'name'>;
  dos: RowOf<typeof dos, keyof typeof dos>;
  gtn: RowOf<typeof gtn, 'gtn' | 'name' | 'calculation' | 'priority' | 'account'>;
  calendar: RowOf<typeof calendar, keyof typeof calendar>;
  messages: RowOf<typeof messages, keyof typeof messages>;
}

export type Gtn = TableRows['gtn'];

/** Every control table, by the key of its rows. */
export type ControlTables = { [Name in TableName]: Map<string, TableRows[Name]> } & { settings: Settings };

export const tableKeyOf = (table: TableName, row: Row): string =>
  CONTROL_TABLES[table].key.map((name) => row[name]).join('/');

/** The name by which the ledger records a GTN's calculation. */
export const RULE_NAMES = gtn.calculation.words;
export type RuleName = (typeof RULE_NAMES)[keyof typeof RULE_NAMES];
