import { join, resolve } from 'node:path';
import { openDatabase } from '../../db/open.ts';
import { type Operations, openOperations } from '../../db/operations.ts';
import { isDemo } from '../../db/queries/system.ts';
import type { Db } from '../../db/schema.ts';
import { FULL_ACCESS } from '../access/rules/rights.ts';
import { asTrusted } from '../access/sign-on.ts';
import { ADMIN } from '../dictionary/accounts.ts';
import type { Access } from '../values/access.ts';
import type { IsoDate, Timestamp } from '../values/dates.ts';
import { calendarDate, clockTime } from './clock.ts';

/** What every service works with: the books, who is at them, and the date. */
export interface Office {
  db: Db;
  /** Opened when it is first needed. */
  operations: () => Promise<Operations>;
  user: string;
  access: Access;
  /** One terminal or command: how it came in, and whose record it last showed. */
  seat: { place: string; lastLook?: { employee: string; at: number } };
  /** The business date. */
  today: () => IsoDate;
  /** The business date, with the clock's time of day. */
  now: () => Timestamp;
  /** The database's file. */
  path: string;
  /** The folder for printed screens and for the files of runs. */
  spool: string;
  /** The only folder that a launch screen takes files from. */
  inbox: string;
  /** The folder for the operations file, the host key and locks. */
  state: string;
  /** The script that runs pps, to start a worker with. */
  program: string;
  demo: boolean;
}

export interface OfficeOptions {
  path: string;
  user: string;
  today?: IsoDate;
  /** How long an update waits for another writer. */
  patienceMs?: number;
  program?: string;
}

/** Works at an open database, as the user whom the options name. */
export async function atOffice<T>(db: Db, options: OfficeOptions, work: (office: Office) => Promise<T>): Promise<T> {
  const path = resolve(options.path);
  const state = `${path}.state`;
  let operations: Promise<Operations> | undefined;
  const office: Office = {
    db,
    operations: () => (operations ??= openOperations(join(state, 'operations.db'))),
    user: ADMIN,
    access: FULL_ACCESS,
    seat: { place: 'local' },
    today: () => options.today ?? calendarDate(),
    now: () => clockTime(options.today),
    path,
    spool: `${path}.spool`,
    inbox: `${path}.inbox`,
    state,
    program: options.program ?? process.argv[1] ?? '',
    demo: await isDemo(db),
  };
  try {
    return await work(await asTrusted(office, options.user));
  } finally {
    await operations?.then(
      (opened) => opened.destroy(),
      () => undefined,
    );
  }
}

/** Opens the database for the length of some work. */
export async function withOffice<T>(options: OfficeOptions, work: (office: Office) => Promise<T>): Promise<T> {
  const db = await openDatabase(options.path, options.patienceMs);
  try {
    return await atOffice(db, options, work);
  } finally {
    await db.destroy();
  }
}

export const onDay = (office: Office, day: IsoDate): Office => ({
  ...office,
  today: () => day,
  now: () => clockTime(day),
});
