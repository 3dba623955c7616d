import type { ControlTables, TableRows } from '../../dictionary/control-tables.ts';
import type { Row, TableName } from '../../dictionary/element.ts';
import { MESSAGES, type MessageDeclaration } from '../../dictionary/messages.ts';
import { PARTS, elementsOf } from '../../dictionary/record.ts';
import { isBankingDay } from '../../pay/rules/banking-days.ts';
import { LONGEST_WAIT_DAYS, periodOn } from '../../pay/rules/calendar.ts';
import { daysBetween } from '../../values/dates.ts';
import { Exact } from '../../values/money.ts';

export type RowFault = [name: string, cause: string];

type RowEdits = { [Name in TableName]?: (row: TableRows[Name], tables: ControlTables) => Iterable<RowFault> };

const ROW_EDITS: RowEdits = {
  *calendar({ cycle, period_end: end, payday }, tables) {
    if (cycle === 'BW' && tables.settings.biweekly_anchor === null)
      yield ['cycle', 'needs the setting biweekly_anchor'];
    else if (periodOn(cycle, end, tables).end !== end) yield ['period_end', `is not the last day of a ${cycle} period`];
    if (!isBankingDay(payday)) yield ['payday', 'is not a banking day'];
    if (Math.abs(daysBetween(end, payday)) > LONGEST_WAIT_DAYS) {
      yield ['payday', `must be within ${LONGEST_WAIT_DAYS} days of the period's end`];
    }
  },
  *gtn({ calculation, retirement, percent }) {
    if (calculation === 'RT' && (retirement ?? 'N') === 'N') yield ['retirement', 'must name the system that pays it'];
    if (calculation === 'RT' && percent === null) yield ['percent', 'must have a value for a retirement item'];
    if (calculation !== 'RT' && percent !== null) yield ['percent', 'applies only to a retirement item'];
  },
  *rates({ minimum, maximum }) {
    if (new Exact(maximum).lt(minimum)) yield ['maximum', 'is below the minimum'];
  },
  *fund_groups({ low, high }) {
    if (high < low) yield ['high', 'is before the first fund'];
  },
  *translations({ element: number, code }) {
    const element = PARTS.flatMap((part) => Object.values(elementsOf(part))).find((some) => some.number === number);
    if (!element) yield ['element', 'is not the number of an element'];
    else if (element.type === 'code' && !Object.hasOwn(element.codes, code))
      yield ['code', `is not a code of ${element.label}`];
  },
  *users({ email, mail }) {
    if (email === null && (mail === 'I' || mail === 'D')) yield ['email', 'is needed for mail'];
  },
  *messages({ number, online, batch }) {
    const declared: MessageDeclaration | undefined = Object.values(MESSAGES).find(
      (message) => message.number === number,
    );
    if (!declared) yield ['number', 'is not a message that any edit raises'];
    else if (declared.firm && online < declared.online)
      yield ['online', 'cannot be lowered, since pay depends on this edit'];
    else if (declared.firm && batch < declared.batch)
      yield ['batch', 'cannot be lowered, since pay depends on this edit'];
  },
};

/** The consistency edits of a control table's row, whose required values are all there. */
export function rowFaults(table: TableName, row: Row, tables: ControlTables): RowFault[] {
  const edit = ROW_EDITS[table] as ((row: Row, tables: ControlTables) => Iterable<RowFault>) | undefined;
  return [...(edit?.(row, tables) ?? [])];
}
