import { expect } from 'vitest';

export const recordsIn = (text) => text.split(/\r?\n/).slice(0, -1);

/** Columns as a document states them: `12-46`, or `140`. */
export function cut(line, columns) {
  const [from, to = from] = String(columns).split('-').map(Number);
  return line.slice(from - 1, to);
}

/** Expects these texts, with blanks after them, in these columns. */
export function expectColumns(line, expected) {
  expect(Object.fromEntries(Object.keys(expected).map((columns) => [columns, cut(line, columns).trimEnd()]))).toEqual(
    expected,
  );
}

/** A COBOL signed number. */
export const signed = (text) =>
  /\d$/.test(text) ? Number(text) : -Number(text.slice(0, -1) + '}JKLMNOPQR'.indexOf(text.at(-1)));
