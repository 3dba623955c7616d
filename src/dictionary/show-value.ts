import { shownDate, spelledDate } from '../values/dates.ts';
import { compare } from '../values/lists.ts';
import { dollars } from '../values/money.ts';
import type { ControlTables } from './control-tables.ts';
import type { Element, Value } from './element.ts';

/** As files and `pps show` have it. */
export function fileText(element: Element, value: Value): string {
  if (value === null) return '';
  if (element.type === 'money') return dollars(Number(value));
  return (element.type === 'code' ? element.words?.[value] : undefined) ?? String(value);
}

/** As an inquiry screen has it. */
export function shownText(element: Element, value: Value): string {
  if (element.type === 'date') return value === null ? (element.open ? '99/99/99' : '') : shownDate(String(value));
  if (value === null) return '';
  return element.type === 'money' ? dollars(Number(value)) : String(value);
}

/** As it stands in an input field. */
export function keyedText(element: Element, value: Value): string {
  const shown = shownText(element, value);
  return element.type === 'date' ? shown.replaceAll('/', '') : shown;
}

export const shownSsn = (ssn: string | null): string => ssn?.replace(/^(...)(..)/, '$1-$2-') ?? '';

/** What a code means, or which century a date is in. */
export function translate(element: Element, value: Value, tables: ControlTables): string {
  if (value === null) return '';
  if (element.type === 'code') return element.codes[value] ?? '';
  if (element.type === 'date') return spelledDate(String(value));
  return element.type === 'lookup' ? nameIn(tables[element.table].get(String(value))) : '';
}

/** The codes that may be keyed, each with its meaning. */
export function choicesOf(element: Element, tables: ControlTables): [code: string, meaning: string][] {
  if (element.type === 'lookup') return [...tables[element.table]].map(([code, row]) => [code, nameIn(row)]);
  if (element.type !== 'code') return [];
  const choices = Object.entries(element.codes);
  // An object lists keys such as 10 ahead of keys such as 01.
  return choices.some(([code]) => /^\d/.test(code)) ? choices.sort(([a], [b]) => compare(a, b)) : choices;
}

const nameIn = (row: Record<string, Value> | undefined): string => String(row?.name ?? '');
