// The screens of the pay transactions, each of which shows some of the same elements.
import type { Element } from '../src/dictionary/element.ts';
import { fauElements, transactionElements } from '../src/dictionary/pay-transactions.ts';
import { type MapField, type ScreenMap, caption, input, value } from '../src/terminal/screen-map.ts';
import { formField } from './form-fields.ts';

export type TransactionField = keyof typeof transactionElements;

const LABELS: Partial<Record<TransactionField, string>> = {
  distribution: 'Distribution',
  dos: 'DOS code',
  percent: 'Percent',
};

function column(col: number, width: number, names: readonly TransactionField[], meaning: number): MapField[] {
  return names.map((name, index) => {
    const element: Element = transactionElements[name];
    const field = input(6 + index, col, `${(LABELS[name] ?? element.label).padEnd(width)}:`, formField(name), element);
    return {
      ...field,
      meaning: ['code', 'lookup', 'date'].includes(element.type)
        ? Math.min(meaning, 79 - field.col - field.width)
        : undefined,
    };
  });
}

/** `charged` puts the title and the FAU beside the rest. */
export const transactionMap = (
  code: string,
  title: string,
  help: string,
  names: readonly TransactionField[],
  charged = false,
): ScreenMap => ({
  id: `PP${code}0-E0001`,
  kind: 'entry',
  subsystem: 'Time and Adjustments',
  title,
  help,
  fields: [
    ...column(2, 13, names, charged ? 22 : 40),
    ...(charged
      ? [
          caption(5, 48, 'If not as on the distribution'),
          ...column(48, 11, ['title', ...(Object.keys(fauElements) as TransactionField[])], 14),
        ]
      : []),
    input(15, 2, 'Reason       :', formField('note'), transactionElements.note),
    value(17, 2, 'Comes to     :', 'priced', 60, 'What the transaction is worth, and the compute that will pay it.'),
    value(18, 2, 'Distributions:', 'lines', 62, "The employee's distributions that have not long ended.", {
      tone: 'label',
    }),
  ],
});
