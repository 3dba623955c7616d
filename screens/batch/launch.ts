import { ABOUT_LINES, launchMap } from '../../maps/launch.ts';
import { BAR_WIDTH, progressMap } from '../../maps/progress.ts';
import type { Row } from '../../src/dictionary/element.ts';
import { type Job, commits, isSwitch } from '../../src/jobs/job.ts';
import { type Run, runJob } from '../../src/jobs/runs.ts';
import type { ScreenMap } from '../../src/terminal/screen-map.ts';
import { wrap } from '../../src/values/text.ts';
import { Form } from '../conversation/form.ts';
import {
  type Desk,
  type Keys,
  type Panel,
  type Reply,
  type ScreenFunction,
  type Turn,
  type View,
  lineValues,
} from '../conversation/panel.ts';
import { RunPanel } from './run.ts';

const ABOUT_WIDTH = 74;

class LaunchPanel implements Panel {
  readonly greeting = 'U0040 Enter checks the values. F5 runs the job.';
  readonly #form: Form;
  #proposed: Partial<Row> = {};

  constructor(
    private readonly desk: Desk,
    private readonly job: Job,
    private readonly map: ScreenMap,
  ) {
    const row = Object.fromEntries(
      Object.entries(job.parameters).map(([name, element]) => [name, isSwitch(element) ? 'N' : null]),
    );
    this.#form = new Form(job.parameters, row, desk.tables, desk.office.today());
  }

  get #parameters(): Row {
    return Object.fromEntries(
      Object.entries(this.#form.row).map(([name, value]) => [name, value ?? this.#proposed[name] ?? null]),
    );
  }

  view(): View {
    const about = wrap(this.job.help, ABOUT_WIDTH).slice(0, ABOUT_LINES);
    return {
      map: this.map,
      values: { ...lineValues(about.map((line) => ({ about: line }))), ...this.#form.values(this.#parameters) },
    };
  }

  async accept(typed: Turn['typed']): Promise<Reply> {
    const reply = this.#form.accept(typed);
    this.#proposed = (await this.job.propose?.(this.desk.office, this.#form.row)) ?? {};
    return reply;
  }

  enter(): Reply {
    return this.#form.missing(this.#parameters) ?? { message: 'U0001 No errors. F5 runs the job.' };
  }

  keys(): Keys {
    return { 5: { label: 'Run', run: (turn) => this.#form.missing(this.#parameters) ?? this.#launch(turn) } };
  }

  /** A run that would change data is first made without doing so, and its totals are put to the clerk. */
  async #launch(turn: Turn): Promise<Reply> {
    const { commit } = this.job;
    const parameters = this.#parameters;
    if (!commit || !commits(this.job, parameters)) return RunPanel.opening(await this.#run(turn, parameters));

    const trial = await this.#run(turn, { ...parameters, [commit.parameter]: 'N' });
    return RunPanel.opening(trial, { ...commit, go: (next) => this.#run(next, parameters, trial.totals) });
  }

  #run({ interim }: Turn, parameters: Row, approved?: Run['totals']): Promise<Run> {
    const onProgress = (done: number, of?: number) => {
      const bar = of ? `[${'#'.repeat(Math.round((BAR_WIDTH * done) / of)).padEnd(BAR_WIDTH, '.')}]` : '';
      interim({
        map: progressMap,
        values: { job: this.job.title, bar, count: `${done}${of ? ` of ${of}` : ''} employees done` },
      });
    };
    return runJob(this.desk.office, this.job, parameters, { onProgress, approved });
  }
}

/** A job's launch screen, made from its declaration. */
export function launch(job: Job): ScreenFunction {
  const map = launchMap(job);
  const keywords = [job.name, ...job.programs, ...Object.values(job.outputs)].join(' ');
  return {
    code: job.code,
    title: job.title,
    menu: 'BTCH',
    map,
    keywords,
    async open(desk) {
      const panel = new LaunchPanel(desk, job, map);
      await panel.accept({});
      return panel;
    },
  };
}
