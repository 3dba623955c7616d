import type { Kysely } from 'kysely';
import { createTable } from './create-table.ts';

export async function controlTables(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'system', { key: 'name', text: 'name value' });
  await createTable(db, 'settings', { key: 'name', text: 'name value' });
  await createTable(db, 'departments', { key: 'code', text: 'code name sub_location?' });
  await createTable(db, 'titles', { key: 'code', text: 'code name program? unit? cto? flsa?' });
  await createTable(db, 'funds', { key: 'fund', text: 'fund name groups?' });
  await createTable(db, 'dos', { key: 'code', text: 'code name factor regular retirement' });
  await createTable(db, 'gtn', {
    key: 'gtn',
    text: `gtn name calculation retirement? percent? before_federal? before_state? before_fica? shortfall?
      yearly_limit? account`,
    integer: 'priority',
  });
  await createTable(db, 'calendar', { key: 'cycle period_end', text: 'cycle period_end payday' });
  await createTable(db, 'messages', { key: 'number', text: 'number text', integer: 'online batch' });
  await createTable(db, 'tax_tables', { key: 'year', text: 'tables', integer: 'year' });
  await createTable(db, 'table_audit', { text: 'at user_id table_name row_key element old_value? new_value?' });
}
