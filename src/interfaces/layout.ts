import { Refusal } from '../values/refusal.ts';
import { ascii } from '../values/text.ts';

/** Positions count from 1 and include both ends. Text is cut to fit; a number that does not fit is an error. */
export type LayoutField =
  | readonly [from: number, to: number, type: 'text' | 'number', name: string]
  | readonly [from: number, to: number, type: 'fixed', value: string];

export interface Layout<Fields extends readonly LayoutField[] = readonly LayoutField[]> {
  name: string;
  length: number;
  fields: Fields;
}

export type Named<Field> = Field extends readonly [number, number, 'text' | 'number', infer Name extends string]
  ? Name
  : never;

export const layout = <const Fields extends readonly LayoutField[]>(
  name: string,
  length: number,
  fields: Fields,
): Layout<Fields> => ({
  name,
  length,
  fields,
});

export function writeRecord<Fields extends readonly LayoutField[]>(
  { name: record, fields }: Layout<Fields>,
  values: Record<Named<Fields[number]>, string | number>,
): string {
  let line = '';
  for (const [from, to, type, name] of fields) {
    const width = to - from + 1;
    const text = type === 'fixed' ? name : String(values[name as keyof typeof values]);
    if (type !== 'number') line += ascii(text).slice(0, width).padEnd(width);
    else if (/^\d+$/.test(text) && text.length <= width) line += text.padStart(width, '0');
    else throw new Refusal(`The ${name} ${text} does not fit the ${width} digits of the ${record} record.`);
  }
  return line;
}

/** YYYYMMDD, or nothing. */
export const compact = (date: string | null | undefined): string => date?.replaceAll('-', '') ?? '';

export const signOf = (amount: number): string => (amount < 0 ? '-' : '+');
