import type Sqlite from 'better-sqlite3';
import type { QueryResult } from 'kysely';

export type Prepared = (parameters: readonly unknown[]) => QueryResult<unknown>;

/** A select with this many parameters is reading a page of people. */
const PAGE_PARAMETERS = 50;

const quotedName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** Copies of one blank row share its shape, which makes wide rows quick to build and to read. */
function rowMaker(names: readonly string[]): (values: readonly unknown[]) => unknown {
  const blank = Object.fromEntries(names.map((name) => [name, null]));
  return (values) => {
    const row: Record<string, unknown> = { ...blank };
    names.forEach((name, index) => (row[name] = values[index]));
    return row;
  };
}

/** Many rows cross from SQLite twice as fast in one JSON text as value by value. The aggregate keeps their order. */
export function prepare(file: Sqlite.Database, text: string, parameterCount: number): Prepared {
  const statement = file.prepare(text);
  if (!statement.reader)
    return (parameters) => ({ rows: [], numAffectedRows: BigInt(statement.run(...parameters).changes) });
  if (parameterCount < PAGE_PARAMETERS || !text.startsWith('select '))
    return (parameters) => ({ rows: statement.all(parameters) });
  const names = statement.columns().map(({ name }) => name);
  const packed = file.prepare(`select json_group_array(json_array(${names.map(quotedName).join()})) from (${text})`);
  const rowOf = rowMaker(names);
  return (parameters) => ({ rows: (JSON.parse(packed.pluck().get(parameters) as string) as unknown[][]).map(rowOf) });
}
