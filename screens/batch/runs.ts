import { basename } from 'node:path';
import { irunMap } from '../../maps/irun.ts';
import { FILE, isSwitch } from '../../src/jobs/job.ts';
import { JOBS } from '../../src/jobs/registry.ts';
import { type Run, listRuns } from '../../src/jobs/runs.ts';
import { shownText } from '../../src/dictionary/show-value.ts';
import { shownTimestamp } from '../../src/values/dates.ts';
import { listPanel } from '../conversation/list-panel.ts';
import type { ScreenFunction } from '../conversation/panel.ts';
import { RunPanel } from './run.ts';

const STATUSES = { running: 'Running', done: 'Done', rejects: 'Rejects', failed: 'Failed' };

/** `compute MO 06/30/26 final` */
function described({ job, parameters }: Run): string {
  const declared = Object.entries(JOBS.find(({ name }) => name === job)?.parameters ?? {});
  const given = declared.map(([name, element]) => {
    const value = parameters[name] ?? null;
    return isSwitch(element)
      ? value === 'Y'
        ? name
        : ''
      : name === FILE
        ? basename(String(value ?? ''))
        : shownText(element, value);
  });
  return [job, ...given].filter(Boolean).join(' ');
}

const line = (run: Run) => ({
  run: String(run.id),
  job: described(run),
  started: shownTimestamp(run.started),
  user: run.user,
  status: STATUSES[run.status],
});

export const irun: ScreenFunction = {
  code: 'IRUN',
  title: irunMap.title,
  menu: 'BTCH',
  map: irunMap,
  keywords: 'register viewer output',
  open: ({ office }) =>
    listPanel({
      map: irunMap,
      read: (skip, count) => listRuns(office, skip, count),
      line,
      choose: (run) => ({ open: new RunPanel(run) }),
      greeting: 'U0045 Put the cursor on a run and press Enter.',
      empty: 'U0046 No job has been run yet.',
    }),
};
