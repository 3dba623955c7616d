import { createDatabase } from '../../db/open.ts';
import { type OfficeOptions, officeOn } from './office.ts';

/** Makes a database with the base tables and, given a number of people, the demo campus. */
export function initDatabase(options: OfficeOptions, demoPeople?: number): Promise<void> {
  return createDatabase(options.path, async (db) => {
    if (demoPeople !== undefined) await (await import('./demo.ts')).fillDemo(officeOn(db, options, true), demoPeople);
  });
}
