import { basename } from 'node:path';
import type { Element } from '../dictionary/element.ts';
import { SSN } from '../dictionary/identifiers.ts';
import { quoted } from '../dictionary/read-value.ts';
import { readText } from '../files/decode.ts';
import type { Faults } from '../files/faults.ts';
import { hasControls, printable } from '../values/text.ts';
import type { Layout, LayoutField, Named } from './layout.ts';

export interface FixedRecord<Name extends string> {
  text: string;
  /** Trimmed. */
  values: Record<Name, string>;
  /** Adds a fault that names the line and the field's columns. */
  refuse(name: Name, cause: string): void;
}

const SECRET: Element = { ...SSN, label: '', help: '' };

/** Reads a fixed-width file. Empty lines are passed over, and trailing blanks may have been trimmed. */
export function readRecords<Fields extends readonly LayoutField[]>(
  path: string,
  { length, fields }: Layout<Fields>,
  faults: Faults,
): FixedRecord<Named<Fields[number]>>[] {
  const file = printable(basename(path));
  return readText(path)
    .text.split('\n')
    .flatMap((written, index) => {
      const [at, text] = [{ file, line: index + 1 }, written.trimEnd().padEnd(length)];
      if (written.trim() === '') return [];
      if (text.length > length || hasControls(text)) {
        const column = Array.from(text).findIndex(hasControls) + 1;
        faults.add(
          at,
          column > 0
            ? `column ${column} holds a tab or a control character`
            : `columns ${length + 1}-${text.length} lie past the end of the record`,
        );
        return [];
      }
      const values: Record<string, string> = {};
      const refuse = (name: string, cause: string) => {
        const [from = 0, to = 0] = fields.find((field) => field[3] === name) ?? [];
        const where = from === to ? `column ${from}` : `columns ${from}-${to}`;
        faults.add(
          at,
          `${where}: ${name.replaceAll('_', ' ')} ${quoted(name === 'ssn' ? SECRET : undefined, values[name] ?? '')} ${cause}`,
        );
      };
      const found = faults.count;
      for (const [from, to, type, name] of fields) {
        if (type === 'fixed') continue;
        values[name] = text.slice(from - 1, to).trim();
        if (type === 'number' && !/^\d+$/.test(text.slice(from - 1, to)))
          refuse(name, `must be ${to - from + 1} digits`);
      }
      return faults.count === found ? [{ text, values, refuse }] : [];
    });
}
