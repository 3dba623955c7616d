import type { CreateTableBuilder, DatabaseIntrospector, Kysely } from 'kysely';

type Table = CreateTableBuilder<string, string>;

/** What SQLite and PostgreSQL each do in a way of their own, on a connection that is open. */
export interface Engine extends DatabaseIntrospector {
  /** Text sorts by code point, and a whole number holds any number of cents. */
  readonly types: { text: string; integer: string };
  /** Whether one statement may insert a row and then update it. */
  readonly upsertsTwice: boolean;
  /** A table with a primary key of its own. */
  keyed(table: Table): Table;
  /** A table whose rows number themselves, in `id`. */
  numbered(table: Table): Table;
  tableNames(): Promise<string[]>;
  /** Makes the database refuse to delete a table's rows, or to change one unless the `old` row meets a condition. */
  freeze(table: string, unless?: string): Promise<void>;
  /** Lets a transaction add many rows to frozen tables at full speed. It must call the result before it commits. */
  bulkInsert(tables: readonly string[]): Promise<() => Promise<void>>;
  frozenTables(): Promise<string[]>;
  /** What the engine's own checks find wrong with the stored pages and keys. */
  damage(): Promise<string[]>;
}

export const engineOf = <Tables>(db: Kysely<Tables>): Engine => db.introspection as Engine;

export const frozenMessage = (table: string): string => `rows of ${table} are never changed or deleted`;
