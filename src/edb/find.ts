import { type NameFilter, type NamePosition, peopleByName } from '../../db/queries/names.ts';
import { highestId, idsAfter, loadRecords, ssnOwners } from '../../db/queries/records.ts';
import { reading } from '../../db/schema.ts';
import type { EmployeeRecord } from '../dictionary/record.ts';
import type { Office } from '../office/office.ts';
import { Refusal } from '../values/refusal.ts';
import { searchKey } from '../values/text.ts';

export type { NameFilter, NamePosition };

const ID_LENGTH = 9;
const PAGE = 500;

export async function findRecord(office: Office, id: string): Promise<EmployeeRecord | undefined> {
  const padded = id.padStart(ID_LENGTH, '0');
  return (await reading(office.db, (db) => loadRecords(db, [padded]))).get(padded);
}

export async function readRecord(office: Office, id: string): Promise<EmployeeRecord> {
  const record = await findRecord(office, id);
  if (!record) throw new Refusal(`No employee has ID ${id}.`);
  return record;
}

export async function idBySsn(office: Office, ssn: string): Promise<string | undefined> {
  return (await ssnOwners(office.db, [ssn])).get(ssn);
}

export async function nextFreeId(office: Office): Promise<string | null> {
  const next = String(Number((await highestId(office.db)) ?? 0) + 1);
  return next.length > ID_LENGTH ? null : next.padStart(ID_LENGTH, '0');
}

/** The ways to read a keyed name, the likeliest first: `last,first`, and without a comma also `first last`. */
function readingsOf(name: string): NameFilter[] {
  const [last = '', ...given] = name.split(',');
  const words = name.trim().split(/\s+/);
  const readings = [[last, given.join('')]];
  if (given.length === 0 && words.length > 1) {
    readings.push([words.slice(1).join(''), words[0] ?? ''], [words[0] ?? '', words.slice(1).join('')]);
  }
  return readings.map(([a = '', b = '']) => ({ last: searchKey(a), first: searchKey(b) }));
}

/** Looks for the beginning of a name, whatever its case and accents. Gives an ID only if one person fits. */
export async function searchName(
  office: Office,
  name: string,
): Promise<{ filter: NameFilter; id?: string } | undefined> {
  for (const filter of readingsOf(name)) {
    const [first, second] = await peopleByName(office.db, filter, 2);
    if (first) return second ? { filter } : { filter, id: first.id };
  }
  return undefined;
}

/** One page of the browse list, and where the next begins if there is one. */
export function browsePeople(office: Office, filter: NameFilter, count: number, after?: NamePosition) {
  return reading(office.db, async (db) => {
    const found = await peopleByName(db, filter, count + 1, after);
    const page = found.slice(0, count);
    const records = await loadRecords(
      db,
      page.map(({ id }) => id),
    );
    return {
      people: page.flatMap(({ id }) => records.get(id) ?? []),
      next: found.length > count ? page.at(-1) : undefined,
    };
  });
}

/** Everyone, by ID, a page at a time. */
export async function* allRecords({ db }: Office): AsyncGenerator<EmployeeRecord[]> {
  for (let ids = await idsAfter(db, '', PAGE); ids.length > 0; ids = await idsAfter(db, ids.at(-1) ?? '', PAGE)) {
    yield [...(await loadRecords(db, ids)).values()];
  }
}
