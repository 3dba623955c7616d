import type { Generated, Kysely } from 'kysely';
import type { TableRows } from '../src/dictionary/control-tables.ts';
import type { Appointment, Balance, Deduction, Distribution, Employee, TimeLine } from '../src/dictionary/record.ts';
import type { IsoDate, Timestamp } from '../src/values/dates.ts';
import type { Cycle, DeductionLine, EarningLine, PaymentHead } from '../src/values/ledger.ts';

interface Owned {
  employee_id: string;
}

interface Line extends Owned {
  run_id: number;
  line: number;
}

interface Audited {
  row_key: string;
  element: string;
  old_value: string | null;
  new_value: string | null;
}

/** Columns that hold data elements take their names and types from the dictionary. */
export interface Schema extends TableRows {
  system: { name: string; value: string };
  settings: { name: string; value: string };
  tax_tables: { year: number; tables: string };
  table_audit: Audited & { id: Generated<number>; at: Timestamp; user_id: string; table_name: string };

  employees: Employee & { id: string; version: number; changed: Timestamp; search_last: string; search_first: string };
  appointments: Owned & Appointment;
  distributions: Owned & Distribution;
  deductions: Owned & Deduction;
  time: Owned & TimeLine;
  balances: Owned & Balance;
  changes: Owned & { version: number; at: Timestamp; business_date: IsoDate; user_id: string; source: string };
  audit: Owned & Audited & { version: number; part: string };

  runs: {
    id: Generated<number>;
    job: string;
    parameters: string;
    user_id: string;
    started: Timestamp;
    finished: Timestamp | null;
    status: 'running' | 'done' | 'rejects' | 'failed';
    /** Null for the database's own spool. */
    folder: string | null;
    /** What the run reported, as JSON. */
    outcome: string | null;
  };
  payrolls: {
    run_id: number;
    cycle: Cycle;
    period_begin: IsoDate;
    period_end: IsoDate;
    payday: IsoDate;
    created: Timestamp;
    user_id: string;
    /** The rest of the payroll, as JSON. */
    context: string;
  };
  payments: { run_id: number } & PaymentHead;
  earning_lines: Line & EarningLine;
  deduction_lines: Line & DeductionLine;
  pay_notes: Line & { name: string; kind: 'failed' | 'unpaid' | 'short'; text: string };
  /** With the lines of posted pay, these add up to the balances. */
  balance_adjustments: Owned & Balance & { version: number; after_run: number };
}

export type Db = Kysely<Schema>;

/** Runs work that counts wholly or not at all. Inside a transaction, it joins that one. */
export const writing = <T>(db: Db, work: (db: Db) => Promise<T>): Promise<T> =>
  db.isTransaction ? work(db) : db.transaction().execute(work);

/** Runs work that must see the database as it stood at one moment. It holds up no writer. */
export const reading = <T>(db: Db, work: (db: Db) => Promise<T>): Promise<T> =>
  db.isTransaction ? work(db) : db.transaction().setAccessMode('read only').execute(work);
