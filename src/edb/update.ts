// The one way to change an employee. Screens and imports read values with readValue, and then come here.
import { loadTables } from '../../db/queries/control-tables.ts';
import { lastChange, saveRecords, ssnOwners } from '../../db/queries/records.ts';
import { writing } from '../../db/schema.ts';
import type { ControlTables } from '../dictionary/control-tables.ts';
import { type EmployeeRecord, idOf } from '../dictionary/record.ts';
import type { Office } from '../office/office.ts';
import { shownTimestamp } from '../values/dates.ts';
import { Refusal } from '../values/refusal.ts';
import { type Review, rejects, review } from './rules/review.ts';

export interface Update {
  /** The record as it was read. */
  before: EmployeeRecord;
  draft: EmployeeRecord;
}

/** Runs the derivations and consistency edits, and saves nothing. */
export async function reviewUpdates(
  office: Office,
  tables: ControlTables,
  updates: readonly Update[],
  options?: { repeatWarnings: boolean },
): Promise<Review[]> {
  const owners = await ssnOwners(
    office.db,
    updates.flatMap(({ draft }) => draft.employee.ssn ?? []),
  );
  const today = office.today();
  return updates.map(({ before, draft }) => {
    const reviewed = review(draft, { before, tables, today, ssnOwners: owners }, options);
    const { ssn } = draft.employee;
    if (ssn !== null && !owners.has(ssn)) owners.set(ssn, idOf(draft));
    return reviewed;
  });
}

/** Saves each update that passes its edits. The records must have been read in the caller's own transaction. */
export async function applyUpdates(
  office: Office,
  tables: ControlTables,
  updates: readonly Update[],
  source: string,
): Promise<Review[]> {
  const reviews = await reviewUpdates(office, tables, updates);
  const passed = reviews.filter(({ changes, messages }) => changes.length > 0 && !messages.some(rejects));
  await saveRecords(office.db, passed, {
    at: office.now(),
    business_date: office.today(),
    user_id: office.user,
    source,
  });
  return reviews;
}

/** Saves an update that was made from an earlier reading, unless someone has changed the record since. */
export function updateEmployee(office: Office, update: Update, source: string): Promise<Review> {
  return writing(office.db, async (db) => {
    const id = idOf(update.draft);
    const last = await lastChange(db, id);
    if (last && update.before.version === 0) throw new Refusal(`ID ${id} is already in use. Key another.`);
    if (last && last.version !== update.before.version) {
      throw new Refusal(`Not saved: ${last.user_id} changed this record at ${shownTimestamp(last.at)}. F2 rereads it.`);
    }
    const [reviewed] = await applyUpdates({ ...office, db }, await loadTables(db), [update], source);
    return reviewed as Review;
  });
}
