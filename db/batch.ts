import type { CompiledQuery, InsertQueryBuilder, Kysely } from 'kysely';
import type { Row, Value } from '../src/dictionary/element.ts';
import type { Db, Schema } from './schema.ts';

/** The database as the code that serves many tables alike sees it. The dictionary vouches for the names. */
export type AnyTables = Record<string, Row>;
export const untyped = (db: Db): Kysely<AnyTables> => db as unknown as Kysely<AnyTables>;

type Insert = InsertQueryBuilder<AnyTables, string, unknown>;

const ROWS_A_STATEMENT = 40;

/**
 * Collects rows and inserts many with each statement. Building a Kysely query costs more than running it, so
 * each size of statement is compiled once.
 */
export class Batch {
  readonly #columns: string[];
  /** The parameters of each statement. */
  readonly #statements: Value[][] = [];
  #compiled = new Map<number, CompiledQuery>();

  /** `leading` columns are given to `add` by position, and `named` ones are read from its row. */
  constructor(
    private readonly table: keyof Schema,
    leading: readonly string[],
    private readonly named: readonly string[] = [],
    private readonly refine: (insert: Insert) => Insert = (insert) => insert,
  ) {
    this.#columns = [...leading, ...named];
  }

  add(leading: readonly Value[], row: object = {}): void {
    let values = this.#statements.at(-1);
    if (!values || values.length === ROWS_A_STATEMENT * this.#columns.length) this.#statements.push((values = []));
    for (const value of leading) values.push(value);
    for (const name of this.named) values.push((row as Row)[name] ?? null);
  }

  async insert(db: Db): Promise<void> {
    for (const parameters of this.#statements.splice(0)) {
      await db.executeQuery({ ...this.#compile(db, parameters.length / this.#columns.length), parameters });
    }
  }

  #compile(db: Db, rows: number): CompiledQuery {
    let compiled = this.#compiled.get(rows);
    if (!compiled) {
      const placeholder = Object.fromEntries(this.#columns.map((column) => [column, '']));
      const insert = untyped(db).insertInto<string>(this.table).values(Array<Row>(rows).fill(placeholder));
      this.#compiled.set(rows, (compiled = this.refine(insert).compile()));
    }
    return compiled;
  }
}

/** Makes an insert replace the row that has the same key. */
export const replacing =
  (key: readonly string[], columns: readonly string[]) =>
  (insert: Insert): Insert =>
    insert.onConflict((conflict) =>
      conflict
        .columns(key)
        .doUpdateSet((eb) =>
          Object.fromEntries(
            columns.filter((name) => !key.includes(name)).map((name) => [name, eb.ref(`excluded.${name}`)]),
          ),
        ),
    );

/** Makes an insert add its amounts to those of the row that has the same key. */
export const adding =
  (table: keyof Schema, key: readonly string[], amounts: readonly string[]) =>
  (insert: Insert): Insert =>
    insert.onConflict((conflict) =>
      conflict
        .columns(key)
        .doUpdateSet((eb) =>
          Object.fromEntries(amounts.map((name) => [name, eb(`${table}.${name}`, '+', eb.ref(`excluded.${name}`))])),
        ),
    );
