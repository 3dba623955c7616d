import { join, resolve } from 'node:path';
import { setImmediate as otherWork } from 'node:timers/promises';
import { loadTables } from '../../db/queries/control-tables.ts';
import { finishRun, insertRun, latestRuns } from '../../db/queries/runs.ts';
import { reading, rehearsing, writing } from '../../db/schema.ts';
import type { Row } from '../dictionary/element.ts';
import { OutputFolder } from '../files/output-folder.ts';
import type { Office } from '../office/office.ts';
import type { Timestamp } from '../values/dates.ts';
import { Refusal, causeOf } from '../values/refusal.ts';
import { type Job, type Outcome, commits } from './job.ts';

export interface Run extends Outcome {
  id: number;
  job: string;
  parameters: Row;
  user: string;
  started: Timestamp;
  status: 'running' | 'done' | 'rejects' | 'failed';
  folder: string;
  files: string[];
}

export interface RunOptions {
  /** Where the files go, if not to the spool. */
  out?: string;
  onProgress?: (done: number, of?: number) => void;
  /** The totals that somebody approved. The run is refused if its own differ. */
  approved?: Outcome['totals'];
}

const NOTHING = { headline: '', totals: [], warnings: [], rejects: [], files: [] };

const folderOf = (office: Office, id: number, out: string | null): string =>
  out ?? join(office.spool, `run-${String(id).padStart(6, '0')}`);

/** Runs a job in one transaction. Its files are on the disk before the commit, and get their names after it. */
export async function runJob(office: Office, job: Job, parameters: Row, options: RunOptions = {}): Promise<Run> {
  const out = options.out === undefined ? null : resolve(options.out);
  const [user, started] = [office.user, office.now()];
  const id = await insertRun(office.db, {
    job: job.name,
    parameters: JSON.stringify(parameters),
    user_id: user,
    started,
    status: 'running',
    folder: out,
  });
  const folder = new OutputFolder(folderOf(office, id, out));
  const finish = (db: Office['db'], status: Run['status'], outcome: Outcome) =>
    finishRun(db, id, { status, finished: office.now(), outcome: JSON.stringify(outcome) });
  const progress = async (done: number, of?: number) => {
    options.onProgress?.(done, of);
    await otherWork();
  };

  const changesData = commits(job, parameters);
  const transaction = changesData ? writing : job.commit?.rehearsed ? rehearsing : reading;
  try {
    const { status, outcome } = await transaction(office.db, async (db) => {
      const context = {
        office: { ...office, db },
        run: id,
        tables: await loadTables(db),
        commits: changesData,
        folder,
        progress,
      };
      const reported = await job.run(context, parameters);
      if (options.approved && JSON.stringify(options.approved) !== JSON.stringify(reported.totals)) {
        throw new Refusal('The totals have changed since they were shown, so nothing was done. Run it again.');
      }
      folder.seal();
      const ending = {
        status: reported.rejects.length > 0 ? 'rejects' : 'done',
        outcome: { ...reported, files: folder.names },
      } as const;
      if (changesData) await finish(db, ending.status, ending.outcome);
      return ending;
    }).catch(async (error: unknown) => {
      const failure = {
        ...NOTHING,
        headline: causeOf(error),
        rejects: error instanceof Refusal ? [...error.faults] : [],
      };
      // The first failure is the one to report, even if the disk is too full to note it.
      await finish(office.db, 'failed', failure).catch(() => undefined);
      throw error;
    });
    try {
      folder.publish();
    } catch (error) {
      if (!changesData) throw error;
      outcome.warnings.push(`The run is complete, but its files are not. ${causeOf(error)}`);
    }
    if (!changesData) await finish(office.db, status, outcome);
    return { ...outcome, id, job: job.name, parameters, user, started, status, folder: folder.path };
  } finally {
    folder.discard();
  }
}

/** Runs from the newest back. */
export async function listRuns(office: Office, skip: number, count: number): Promise<Run[]> {
  return (await latestRuns(office.db, skip, count)).map((row) => ({
    ...NOTHING,
    ...(JSON.parse(row.outcome ?? '{}') as Partial<Run>),
    id: row.id,
    job: row.job,
    parameters: JSON.parse(row.parameters) as Row,
    user: row.user_id,
    started: row.started,
    status: row.status,
    folder: folderOf(office, row.id, row.folder),
  }));
}
