import { basename, join } from 'node:path';
import { OutputFolder } from '../files/output-folder.ts';
import type { Office } from './office.ts';

/** Writes a screen into the spool, and gives the file's path from the database's folder. */
export function printScreen(office: Office, rows: readonly string[]): string {
  const folder = new OutputFolder(office.spool);
  const stem = `print-${office.now().slice(0, 19).replace(/[-:]/g, '').replace('T', '-')}`;
  let name = `${stem}.txt`;
  for (let copy = 2; folder.holds(name); copy++) name = `${stem}-${copy}.txt`;
  try {
    folder.open(name).write(`${rows.join('\n')}\n`);
    folder.publish();
  } finally {
    folder.discard();
  }
  return join(basename(office.spool), name);
}
