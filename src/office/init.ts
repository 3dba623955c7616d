import { createDatabase } from '../../db/open.ts';
import { type OfficeOptions, atOffice } from './office.ts';

/** Makes a database with the base tables and, given a number of people, the demo campus. */
export function initDatabase(options: OfficeOptions, demoPeople?: number): Promise<void> {
  return createDatabase(options.path, async (db) => {
    if (demoPeople === undefined) return;
    const { fillDemo } = await import('./demo.ts');
    await atOffice(db, options, (office) => fillDemo(office, demoPeople));
  });
}
