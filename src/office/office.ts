import { resolve } from 'node:path';
import { openDatabase } from '../../db/open.ts';
import { isDemo } from '../../db/queries/system.ts';
import type { Db } from '../../db/schema.ts';
import { type IsoDate, type Timestamp, isoDate, twoDigits } from '../values/dates.ts';

/** What every service works with: the books, who is at them, and the date. */
export interface Office {
  db: Db;
  user: string;
  /** The business date. */
  today: () => IsoDate;
  /** The business date, with the clock's time of day. */
  now: () => Timestamp;
  /** The folder for printed screens and for the files of runs. */
  spool: string;
  demo: boolean;
}

export interface OfficeOptions {
  path: string;
  user: string;
  today?: IsoDate;
  /** How long an update waits for another writer. */
  patienceMs?: number;
}

export function calendarDate(): IsoDate {
  const now = new Date();
  return isoDate(now.getFullYear(), now.getMonth() + 1, now.getDate());
}

function timeOfDay(): string {
  const now = new Date();
  const offset = Math.abs(now.getTimezoneOffset());
  const zone = `${now.getTimezoneOffset() > 0 ? '-' : '+'}${twoDigits(Math.floor(offset / 60))}:${twoDigits(offset % 60)}`;
  return [now.getHours(), now.getMinutes(), now.getSeconds()].map(twoDigits).join(':') + zone;
}

export function officeOn(db: Db, options: OfficeOptions, demo: boolean): Office {
  const today = () => options.today ?? calendarDate();
  const now = () => `${today()}T${timeOfDay()}`;
  return { db, user: options.user, today, now, spool: resolve(`${options.path}.spool`), demo };
}

/** Opens the database for the length of some work. */
export async function withOffice<T>(options: OfficeOptions, work: (office: Office) => Promise<T>): Promise<T> {
  const db = await openDatabase(options.path, options.patienceMs);
  try {
    return await work(officeOn(db, options, await isDemo(db)));
  } finally {
    await db.destroy();
  }
}
