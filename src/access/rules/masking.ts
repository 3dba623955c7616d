// Below payroll, a record leaves the services already masked, so that no screen or report can give it away.
import type { Value } from '../../dictionary/element.ts';
import {
  type Change,
  type Employee,
  type EmployeeRecord,
  elementAt,
  elementsOf,
  employeeElements,
} from '../../dictionary/record.ts';
import { keysOf } from '../../values/lists.ts';
import { lastFour } from '../../values/text.ts';

const SECRETS = keysOf(employeeElements).filter((name) => elementAt({ part: 'employee', name }).sensitive);

const masked = (value: Value): string | null => (value === null ? null : lastFour(String(value)));

const withSecrets = (record: EmployeeRecord, secret: (name: keyof Employee) => Value): EmployeeRecord => ({
  ...record,
  employee: { ...record.employee, ...Object.fromEntries(SECRETS.map((name) => [name, secret(name)])) },
});

export const maskedRecord = (record: EmployeeRecord): EmployeeRecord =>
  withSecrets(record, (name) => masked(record.employee[name]));

export const maskedChanges = (changes: readonly Change[]): Change[] =>
  changes.map((change) =>
    elementsOf(change.part)[change.name]?.sensitive
      ? { ...change, old: masked(change.old), new: masked(change.new) }
      : change,
  );

/** A record with the stored secrets in place of their masks. What was keyed over a mask stays. */
export const unmasked = (record: EmployeeRecord, stored: EmployeeRecord): EmployeeRecord =>
  withSecrets(record, (name) => (String(record.employee[name]).includes('*') ? stored : record).employee[name]);
