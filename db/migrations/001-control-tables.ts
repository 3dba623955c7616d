import type { Kysely } from 'kysely';
import { createTable } from './create-table.ts';

export async function controlTables(db: Kysely<unknown>): Promise<void> {
  await createTable(db, 'system', { key: 'name', text: 'name value' });
  await createTable(db, 'settings', { key: 'name', text: 'name value' });
  await createTable(db, 'departments', { key: 'code', text: 'code name sub_location?' });
  await createTable(db, 'titles', { key: 'code', text: 'code name program? unit? cto? flsa?' });
  await createTable(db, 'funds', { key: 'fund', text: 'fund name groups?' });
  await createTable(db, 'dos', { key: 'code', text: 'code name factor regular retirement subtracts? start?' });
  await createTable(db, 'gtn', {
    key: 'gtn',
    text: `gtn name calculation retirement? percent? before_federal? before_state? before_fica? shortfall?
      yearly_limit? account`,
    integer: 'priority',
  });
  await createTable(db, 'calendar', { key: 'cycle period_end', text: 'cycle period_end payday' });
  await createTable(db, 'messages', { key: 'number', text: 'number text', integer: 'online batch' });
  await createTable(db, 'rates', {
    key: 'title sub_location effective',
    text: 'title sub_location effective rate_code minimum maximum',
    references: { title: 'titles(code)' },
  });
  await createTable(db, 'fund_groups', { key: 'group low', text: 'group low high' });
  await createTable(db, 'translations', { key: 'element code', text: 'element code short medium? long?' });
  await createTable(db, 'parameters', { key: 'number', text: 'number name value' });
  await createTable(db, 'users', {
    key: 'id',
    text: 'id name department? email? mail?',
    references: { department: 'departments(code)' },
  });
  await createTable(db, 'routing', {
    key: 'department event reviewer',
    text: 'department event reviewer mandatory?',
    references: { reviewer: 'users(id)' },
  });
  await createTable(db, 'menus', { key: 'menu code', text: 'menu code', integer: 'position' });
  await createTable(db, 'base_rows', { key: 'table_name row_key', text: 'table_name row_key content' });
  await createTable(db, 'tax_tables', { key: 'year', text: 'tables', integer: 'year' });
  await createTable(db, 'table_audit', { text: 'at user_id table_name row_key element old_value? new_value?' });
}
