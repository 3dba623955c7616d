import type { Change, Part } from '../../src/dictionary/record.ts';
import { groupBy } from '../../src/values/lists.ts';
import type { Db, Schema } from '../schema.ts';

/** Every update of one employee with the values that it changed, the latest first. */
export async function updatesOf(db: Db, id: string): Promise<(Schema['changes'] & { changes: Change[] })[]> {
  const stamps = await db
    .selectFrom('changes')
    .selectAll()
    .where('employee_id', '=', id)
    .orderBy('version', 'desc')
    .execute();
  const audit = groupBy(
    await db.selectFrom('audit').selectAll().where('employee_id', '=', id).execute(),
    (row) => row.version,
  );
  return stamps.map((stamp) => ({
    ...stamp,
    changes: (audit.get(stamp.version) ?? []).map((row) => ({
      part: row.part as Part,
      key: row.row_key,
      name: row.element,
      old: row.old_value,
      new: row.new_value,
    })),
  }));
}
