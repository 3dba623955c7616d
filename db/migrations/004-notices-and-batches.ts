import type { Kysely } from 'kysely';
import { createTable } from './create-table.ts';

const OF_NOTICE = { notice_id: 'notices(id)' };

export async function noticesAndBatches(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'notices', {
    key: 'id',
    text: 'employee_id department events',
    integer: 'id version',
    references: { 'employee_id version': 'changes(employee_id version)' },
  });
  await db.schema
    .createIndex('notices_by_employee')
    .on('notices')
    .columns(['employee_id', 'version'])
    .unique()
    .execute();
  await createTable(db, 'notice_readers', {
    key: 'notice_id user_id',
    text: 'user_id kind sent read? deleted?',
    integer: 'notice_id',
    references: { ...OF_NOTICE, user_id: 'users(id)' },
  });
  await db.schema.createIndex('notices_by_reader').on('notice_readers').columns(['user_id', 'notice_id']).execute();
  await createTable(db, 'notice_comments', { text: 'user_id at text', integer: 'notice_id', references: OF_NOTICE });
  await db.schema.createIndex('comments_by_notice').on('notice_comments').column('notice_id').execute();
  await createTable(db, 'outbox', {
    key: 'notice_id user_id',
    text: 'user_id queued error?',
    integer: 'notice_id attempts next_try held_until',
    references: { 'notice_id user_id': 'notice_readers(notice_id user_id)' },
  });

  await createTable(db, 'batches', {
    key: 'run_id',
    text: 'header digest applied',
    integer: 'run_id',
    references: { run_id: 'runs(id)' },
  });
}
