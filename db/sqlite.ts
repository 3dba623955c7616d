// All that is peculiar to SQLite.
import Sqlite from 'better-sqlite3';
import {
  CompiledQuery,
  type CreateTableBuilder,
  type DatabaseConnection,
  type Driver,
  Kysely,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type TransactionSettings,
  sql,
} from 'kysely';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal, codeOf } from '../src/values/refusal.ts';
import type { Db, Schema } from './schema.ts';

/** "PPS1", in the file's header. */
const APPLICATION_ID = 0x50505331;
const MOST_STATEMENTS = 500;
const RETRY_MS = 5;

class Connection implements DatabaseConnection {
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(
    readonly file: Sqlite.Database,
    readonly patienceMs: number,
  ) {}

  /** Waits for another writer on a timer, because SQLite's own wait would freeze the whole process. */
  async executeQuery<R>(query: CompiledQuery): Promise<QueryResult<R>> {
    for (let waited = 0; ; waited += RETRY_MS) {
      try {
        return this.#execute(query);
      } catch (error) {
        if (!codeOf(error).startsWith('SQLITE_BUSY')) throw error;
        if (waited >= this.patienceMs) throw new Refusal('The database is busy with a long job. Try again shortly.');
        await sleep(RETRY_MS);
      }
    }
  }

  #execute<R>({ sql: text, parameters }: CompiledQuery): QueryResult<R> {
    let statement = this.#statements.get(text);
    if (!statement) {
      if (this.#statements.size >= MOST_STATEMENTS) this.#statements.clear();
      this.#statements.set(text, (statement = this.file.prepare(text)));
    }
    if (statement.reader) return { rows: statement.all(parameters) as R[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
  }

  streamQuery(): never {
    throw new Error('An open cursor would block writing on this connection: page by key instead.');
  }
}

function driverFor(connection: Connection): Driver {
  async function run(text: string): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw(text));
  }
  let turn = Promise.resolve();
  let release = (): void => undefined;
  return {
    init: () => Promise.resolve(),
    async acquireConnection() {
      const before = turn;
      let done = (): void => undefined;
      turn = new Promise((resolve) => (done = resolve));
      await before;
      release = done;
      return connection;
    },
    releaseConnection: () => Promise.resolve().then(release),
    // A deferred transaction that reads and then writes fails at once if anyone else wrote in between.
    beginTransaction: (_: DatabaseConnection, { accessMode }: TransactionSettings) =>
      run(accessMode === 'read only' ? 'begin' : 'begin immediate'),
    commitTransaction: () => run('commit'),
    // SQLite has already rolled back by itself after some failures, such as a full disk.
    rollbackTransaction: () => (connection.file.inTransaction ? run('rollback') : Promise.resolve()),
    destroy: () => Promise.resolve(void connection.file.close()),
  };
}

class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

/** Opens a file that exists. An empty one is claimed as ours only when `fresh`. */
export function connect(path: string, { fresh = false, patienceMs = 60_000 } = {}): Db {
  const file = new Sqlite(path, { fileMustExist: true, timeout: 5000 });
  try {
    if (fresh) file.exec(`pragma application_id = ${APPLICATION_ID}; pragma journal_mode = wal`);
    if (file.pragma('application_id', { simple: true }) !== APPLICATION_ID) throw new Error('it is not a pps database');
    file.exec(
      'pragma synchronous = full; pragma foreign_keys = on; pragma temp_store = memory; pragma busy_timeout = 0',
    );
  } catch (error) {
    file.close();
    throw error;
  }
  return new Kysely<Schema>({
    dialect: {
      createDriver: () => driverFor(new Connection(file, patienceMs)),
      createAdapter: () => new TransactionalAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (db: Kysely<unknown>) => new SqliteIntrospector(db),
    },
  });
}

/** The column type that holds any number of cents. */
export const WHOLE_NUMBER = 'integer';

/** A table whose rows are stored in the order of its primary key. */
export const keyed = (table: CreateTableBuilder<string, string>) => table.modifyEnd(sql`strict, without rowid`);

/** A table whose rows number themselves. */
export const numbered = (table: CreateTableBuilder<string, string>) =>
  table.addColumn('id', 'integer', (column) => column.primaryKey().autoIncrement()).modifyEnd(sql`strict`);
