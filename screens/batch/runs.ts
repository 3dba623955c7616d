import { RUN_LINES, irunMap } from '../../maps/irun.ts';
import { isSwitch } from '../../src/jobs/job.ts';
import { JOBS } from '../../src/jobs/registry.ts';
import { type Run, listRuns } from '../../src/jobs/runs.ts';
import { shownText } from '../../src/dictionary/show-value.ts';
import { shownTimestamp } from '../../src/values/dates.ts';
import { Scroller } from '../conversation/pager.ts';
import { type ScreenFunction, lineValues } from '../conversation/panel.ts';
import { RunPanel } from './run.ts';

const STATUSES = { running: 'Running', done: 'Done', rejects: 'Rejects', failed: 'Failed' };

/** `compute MO 06/30/26 final` */
function described({ job, parameters }: Run): string {
  const declared = Object.entries(JOBS.find(({ name }) => name === job)?.parameters ?? {});
  const given = declared.map(([name, element]) => {
    const value = parameters[name] ?? null;
    return isSwitch(element) ? (value === 'Y' ? name : '') : shownText(element, value);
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
  async open({ office }) {
    const scroller = new Scroller<Run, number>(async (skip = 0) => {
      const runs = await listRuns(office, skip, RUN_LINES + 1);
      return { items: runs.slice(0, RUN_LINES), next: runs.length > RUN_LINES ? skip + RUN_LINES : undefined };
    });
    await scroller.load();
    return {
      greeting:
        scroller.items.length > 0 ? 'U0045 Put the cursor on a run and press Enter.' : 'U0046 No job has been run yet.',
      view: () => ({
        map: irunMap,
        values: { ...lineValues(scroller.items.map(line)), page: scroller.label },
        cursor: 'job.0',
      }),
      keys: () => scroller.keys(),
      enter(turn) {
        const run = scroller.items[turn.line ?? -1];
        return run ? { open: new RunPanel(run) } : scroller.load();
      },
    };
  },
};
