import { sql, SqliteIntrospector, type CreateTableBuilder, type Kysely } from 'kysely';
import { counted } from '../../src/values/text.ts';
import { frozenMessage, type Engine } from '../engine.ts';

const MOST_FINDINGS = 20;

export interface TableShape {
  name: string;
  columns: string[];
  key: string[];
  numbered: boolean;
}

export class SqliteEngine extends SqliteIntrospector implements Engine {
  readonly types = { text: 'text', integer: 'integer' };
  readonly upsertsTwice = true;

  constructor(private readonly db: Kysely<unknown>) {
    super(db);
  }

  /** Its rows are stored in the order of the key. */
  keyed(table: CreateTableBuilder<string, string>) {
    return table.modifyEnd(sql`strict, without rowid`);
  }

  numbered(table: CreateTableBuilder<string, string>) {
    return table.addColumn('id', 'integer', (column) => column.primaryKey().autoIncrement()).modifyEnd(sql`strict`);
  }

  /** Each comes after those that it refers to. */
  async tableNames(): Promise<string[]> {
    const query = sql<{
      name: string;
    }>`select name from sqlite_schema where type = 'table' and name not like 'sqlite%' order by rowid`;
    return (await query.execute(this.db)).rows.map(({ name }) => name);
  }

  async shapeOf(name: string): Promise<TableShape> {
    const { rows } = await sql<{ name: string; pk: number }>`select name, pk from pragma_table_info(${name})`.execute(
      this.db,
    );
    const [table] = (await sql<{ wr: number }>`select wr from pragma_table_list(${name})`.execute(this.db)).rows;
    const key = rows.filter(({ pk }) => pk > 0).sort((a, b) => a.pk - b.pk);
    return { name, columns: rows.map((row) => row.name), key: key.map((row) => row.name), numbered: table?.wr === 0 };
  }

  async freeze(table: string, unless = 'false'): Promise<void> {
    for (const [event, spared] of Object.entries({ update: unless, delete: 'false' })) {
      await sql`create trigger ${sql.id(`${table}_no_${event}`)} before ${sql.raw(event)} on ${sql.id(table)}
        when not (${sql.raw(spared)}) begin select raise(abort, ${sql.lit(frozenMessage(table))}); end`.execute(
        this.db,
      );
    }
  }

  async frozenTables(): Promise<string[]> {
    const query = sql<{ name: string }>`select tbl_name as name from sqlite_schema
      where type = 'trigger' and name in (tbl_name || '_no_update', tbl_name || '_no_delete') group by 1 having count(*) = 2`;
    return (await query.execute(this.db)).rows.map(({ name }) => name);
  }

  async damage(): Promise<string[]> {
    const pages = await sql<{ integrity_check: string }>`pragma integrity_check(${sql.lit(MOST_FINDINGS)})`.execute(
      this.db,
    );
    const broken = pages.rows
      .flatMap((row) => row.integrity_check.split('\n'))
      .filter((text) => !/^(ok$|\*\*\*)/.test(text));
    if (broken.length > 0) return broken.slice(0, MOST_FINDINGS);
    const keys = await sql<{ table: string; parent: string; count: number }>`select "table", parent, count(*) as count
      from pragma_foreign_key_check group by 1, 2`.execute(this.db);
    return keys.rows.map(
      ({ table, parent, count }) => `${table} has ${counted(count, 'row')} with no row in ${parent}`,
    );
  }
}
