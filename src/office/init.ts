import { createDatabase } from '../../db/open.ts';
import { storeAt, type Store } from '../../db/store.ts';
import { atOffice, type OfficeOptions } from './office.ts';

/** Makes a database with the base tables and, given a number of people, the demo campus. */
export async function initDatabase(options: OfficeOptions, demoPeople?: number): Promise<Store> {
  const store = await storeAt(options.address);
  await createDatabase(store, async (db) => {
    if (demoPeople === undefined) return;
    const { fillDemo } = await import('../demo/campus.ts');
    await atOffice(db, store, options, (office) => fillDemo(office, demoPeople));
  });
  return store;
}
