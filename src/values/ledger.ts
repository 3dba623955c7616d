import type { IsoDate, Timestamp } from './dates.ts';
import type { Cents } from './money.ts';

export type Cycle = 'MO' | 'MA' | 'SM' | 'BW';

export interface Period {
  cycle: Cycle;
  begin: IsoDate;
  end: IsoDate;
  payday: IsoDate;
}

/** One compute, with all that its files need, so that later table changes cannot alter them. */
export interface Payroll extends Period {
  run: number;
  created: Timestamp;
  user: string;
  /** Tells apart the bank files of one day. */
  fileModifier: string;
  settings: Record<string, string | number | null>;
  gtns: Record<string, { name: string; account: string }>;
  warnings: string[];
}

/** The pay that each tax and the retirement plans were figured on. */
export interface Grosses {
  gross: Cents;
  retirement_gross: Cents;
  federal_gross: Cents;
  treaty_gross: Cents;
  state_gross: Cents;
  oasdi_gross: Cents;
  medicare_gross: Cents;
}

export interface PaymentHead extends Grosses {
  employee_id: string;
  name: string;
  department: string;
  net: Cents;
  /** The three bank fields are null for a check. */
  routing: string | null;
  account: string | null;
  account_type: string | null;
}

export interface Payment extends PaymentHead {
  earnings: EarningLine[];
  deductions: DeductionLine[];
}

export interface EarningLine {
  distribution: number;
  dos: string;
  title: string;
  location: string;
  account: string;
  cost_center: string | null;
  fund: string;
  project: string | null;
  sub: string;
  /** salary: rate x percent x days. scheduled: the same at 8 hours a day. time: rate x hours x factor. */
  rule: 'salary' | 'scheduled' | 'time';
  rate: string;
  percent: string | null;
  paid_days: number | null;
  period_days: number | null;
  hours: string | null;
  factor: string | null;
  /** The end of the period in which the work was done. */
  worked_end: IsoDate;
  amount: Cents;
}

export interface DeductionLine {
  gtn: string;
  paid_by: 'employee' | 'employer';
  /** The GTN's calculation. */
  rule: string;
  /** The pay that a tax or percent applied to. */
  base: Cents;
  /** What this payday called for, without earlier arrears. */
  due: Cents;
  amount: Cents;
  /** The change in arrears: positive when more is owed, negative when some was recovered. */
  arrears: Cents;
  /** The rule's other inputs, as JSON. */
  inputs: string;
}

/** Something about one employee that the office should read before it pays. */
export interface PayNote {
  employee_id: string;
  name: string;
  kind: 'failed' | 'unpaid' | 'short' | 'bank';
  text: string;
}
