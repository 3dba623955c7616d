// The one way to change a control table: every changed value gets an audit row.
import { auditTables, loadTables, saveSetting, saveTableRows, saveTaxYear } from '../../db/queries/control-tables.ts';
import { CONTROL_TABLES, type ControlTables, type TableDeclaration, tableKeyOf } from '../dictionary/control-tables.ts';
import type { Row, TableName } from '../dictionary/element.ts';
import { type Settings, settingElements } from '../dictionary/settings.ts';
import { fileText } from '../dictionary/show-value.ts';
import type { Office } from '../office/office.ts';
import type { TaxYear } from '../values/tax-year.ts';

export const readTables = (office: Office): Promise<ControlTables> => loadTables(office.db);

const change = (table: string, key: string, element: string, old: string | null, value: string | null) =>
  old === value ? [] : [{ table_name: table, row_key: key, element, old_value: old || null, new_value: value || null }];

/** Saves whole rows, in the database and in `tables`. */
export async function putRows(
  office: Office,
  tables: ControlTables,
  table: TableName,
  rows: readonly Row[],
): Promise<void> {
  const stored: Map<string, Row> = tables[table];
  const { elements }: TableDeclaration = CONTROL_TABLES[table];
  const changes = rows.flatMap((row) => {
    const key = tableKeyOf(table, row);
    const old = stored.get(key);
    stored.set(key, row);
    return Object.entries(elements).flatMap(([name, element]) =>
      change(table, key, name, fileText(element, old?.[name] ?? null), fileText(element, row[name] ?? null)),
    );
  });
  await saveTableRows(office.db, table, rows);
  await auditTables(office.db, office.now(), office.user, changes);
}

export async function putSetting(
  office: Office,
  tables: ControlTables,
  name: keyof Settings,
  value: string | null,
): Promise<void> {
  const old = fileText(settingElements[name], tables.settings[name]);
  Object.assign(tables.settings, { [name]: value });
  await saveSetting(office.db, name, value);
  await auditTables(office.db, office.now(), office.user, change('settings', name, 'value', old, value ?? ''));
}

export async function putTaxYear(
  office: Office,
  year: number,
  old: TaxYear | undefined,
  tables: TaxYear,
): Promise<void> {
  await saveTaxYear(office.db, year, tables);
  const changes = change('tax_tables', String(year), 'tables', old ? JSON.stringify(old) : '', JSON.stringify(tables));
  await auditTables(office.db, office.now(), office.user, changes);
}
