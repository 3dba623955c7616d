// Runs as they are kept, and who may see which.
import { appendFileSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type RunRow, finishRun, latestRuns, openRuns, runNumbered } from '../../db/queries/runs.ts';
import { isLocked } from '../../db/sqlite-locks.ts';
import { deny, note } from '../access/guard.ts';
import { accessText, may } from '../access/rules/rights.ts';
import type { Row } from '../dictionary/element.ts';
import { OutputFolder } from '../files/output-folder.ts';
import { clockTime } from '../office/clock.ts';
import type { Office } from '../office/office.ts';
import { type Timestamp, shownTimestamp } from '../values/dates.ts';
import { Refusal, unlessBusy } from '../values/refusal.ts';
import { printable } from '../values/text.ts';
import type { Outcome } from './job.ts';
import { jobNamed } from './registry.ts';

export interface Run extends Outcome {
  id: number;
  job: string;
  parameters: Row;
  user: string;
  started: Timestamp;
  status: RunRow['status'];
  folder: string;
  files: string[];
}

export const NOTHING = { headline: '', totals: [], warnings: [], rejects: [], files: [] };

export const runName = (id: number): string => `run-${String(id).padStart(6, '0')}`;
export const folderOf = (office: Office, id: number, out: string | null): string =>
  out ?? join(office.spool, runName(id));

/** Held for as long as the run's process works on it. */
export const runLock = (office: Office, id: number): string => join(office.state, `${runName(id)}.lock`);

const logOf = (office: Office, id: number): string => join(office.spool, `${runName(id)}.log`);

/** A log that cannot be written does not stop its run. */
export function logRun(office: Office, id: number, lines: readonly string[]): void {
  const text = lines.map((line) => `${shownTimestamp(clockTime())} ${printable(line)}\n`).join('');
  try {
    mkdirSync(office.spool, { recursive: true, mode: 0o700 });
    appendFileSync(logOf(office, id), text, { mode: 0o600 });
  } catch {
    return;
  }
}

const runOf = (office: Office, row: RunRow): Run => ({
  ...NOTHING,
  ...(JSON.parse(row.outcome ?? '{}') as Partial<Run>),
  id: row.id,
  job: row.job,
  parameters: JSON.parse(row.parameters) as Row,
  user: row.user_id,
  started: row.started,
  status: row.status,
  folder: folderOf(office, row.id, row.folder),
});

/** Marks as failed each run whose process has died, and removes its unfinished files. */
export async function recoverRuns(office: Office): Promise<void> {
  for (const { id, folder } of await openRuns(office.db)) {
    if (isLocked(runLock(office, id))) continue;
    const headline = 'Its process stopped before it finished. It can be run again.';
    const outcome = JSON.stringify({ ...NOTHING, headline });
    if (!(await finishRun(office.db, id, { status: 'failed', finished: office.now(), outcome }))) continue;
    logRun(office, id, [`Failed: ${headline}`]);
    OutputFolder.sweep(folderOf(office, id, folder), runName(id));
    rmSync(runLock(office, id), { force: true });
  }
}

/** Below payroll, a user has only their own runs, and only while they reach the same people as they did then. */
const whose = ({ access, user }: Office) =>
  may(access, 'payroll') ? undefined : { user_id: user, access: accessText(access) };

/** Runs from the newest back. */
export async function listRuns(office: Office, skip: number, count: number): Promise<Run[]> {
  await unlessBusy(recoverRuns(office));
  return (await latestRuns(office.db, skip, count, whose(office))).map((row) => runOf(office, row));
}

export async function readRun(office: Office, id: number): Promise<Run> {
  await unlessBusy(recoverRuns(office));
  const [row, own] = [await runNumbered(office.db, id), whose(office)];
  if (own && (row?.user_id !== own.user_id || row.access !== own.access)) return deny(office, `You have no run ${id}.`);
  if (!row) throw new Refusal(`There is no run ${id}.`);
  return runOf(office, row);
}

/** Where one of a run's files is. Asking for one that holds whole SSNs or accounts is logged. */
export async function runFile(office: Office, id: number, name: string): Promise<string> {
  const { job, folder, files } = await readRun(office, id);
  if (!files.includes(name)) throw new Refusal(`Run ${id} wrote no file ${name}.`);
  if (jobNamed(job)?.secrets?.some((start) => name.startsWith(start)))
    await note(office, 'LOOK', `${name} of run ${id}`);
  return join(folder, name);
}

export const runLog = async (office: Office, id: number): Promise<string> =>
  logOf(office, (await readRun(office, id)).id);
