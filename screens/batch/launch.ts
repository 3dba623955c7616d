import { ABOUT_LINES, launchMap } from '../../maps/launch.ts';
import { BAR_WIDTH, progressMap } from '../../maps/progress.ts';
import type { Row } from '../../src/dictionary/element.ts';
import { readValue } from '../../src/dictionary/read-value.ts';
import { keyedText, translate } from '../../src/dictionary/show-value.ts';
import { type Job, commits, isSwitch } from '../../src/jobs/job.ts';
import { type Run, runJob } from '../../src/jobs/runs.ts';
import type { ScreenMap } from '../../src/terminal/screen-map.ts';
import { wrap } from '../../src/values/text.ts';
import { meaningOf } from '../conversation/compose.ts';
import {
  type Desk,
  type Keys,
  type Panel,
  type Reply,
  type ScreenFunction,
  type Turn,
  type Values,
  type View,
  failure,
  lineValues,
} from '../conversation/panel.ts';
import { RunPanel } from './run.ts';

const fieldOf = (parameter: string): string => `parameter.${parameter}`;

const ABOUT_WIDTH = 74;

class LaunchPanel implements Panel {
  readonly greeting = 'U0040 Enter checks the values. F5 runs the job.';
  readonly #keyed: Row;
  #proposed: Partial<Row> = {};

  constructor(
    private readonly desk: Desk,
    private readonly job: Job,
    private readonly map: ScreenMap,
  ) {
    this.#keyed = Object.fromEntries(
      Object.entries(job.parameters).map(([name, element]) => [name, isSwitch(element) ? 'N' : null]),
    );
  }

  get #parameters(): Row {
    return Object.fromEntries(
      Object.entries(this.#keyed).map(([name, value]) => [name, value ?? this.#proposed[name] ?? null]),
    );
  }

  view(): View {
    const values: Values = lineValues(
      wrap(this.job.help, ABOUT_WIDTH)
        .slice(0, ABOUT_LINES)
        .map((about) => ({ about })),
    );
    for (const [name, element] of Object.entries(this.job.parameters)) {
      const value = this.#parameters[name] ?? null;
      values[fieldOf(name)] = keyedText(element, value);
      values[meaningOf(fieldOf(name))] = translate(element, value, this.desk.tables);
    }
    return { map: this.map, values };
  }

  async accept(typed: Turn['typed']): Promise<Reply> {
    const { office, tables } = this.desk;
    const faults: [field: string, message: string][] = [];
    for (const [name, element] of Object.entries(this.job.parameters)) {
      const text = typed[fieldOf(name)]?.trim();
      if (text === undefined) continue;
      const read =
        text === '' ? { value: null } : readValue(element, text, { today: office.today(), from: 'screen', tables });
      if ('value' in read) this.#keyed[name] = read.value;
      else faults.push([fieldOf(name), `P0601 ${element.label} ${read.cause}.`]);
    }
    this.#proposed = (await this.job.propose?.(office, this.#keyed)) ?? {};
    return faults[0] ? failure(faults[0][1], ...faults.map(([field]) => field)) : {};
  }

  enter(): Reply {
    return this.#missing() ?? { message: 'U0001 No errors. F5 runs the job.' };
  }

  keys(): Keys {
    return { 5: { label: 'Run', run: (turn) => this.#missing() ?? this.#launch(turn) } };
  }

  #missing(): Reply | undefined {
    const missing = Object.entries(this.job.parameters).filter(
      ([name, { required }]) => required && this.#parameters[name] === null,
    );
    return (
      missing[0] && failure(`P0601 ${missing[0][1].label} is required.`, ...missing.map(([name]) => fieldOf(name)))
    );
  }

  /** A run that would change data is first made without doing so, and its totals are put to the clerk. */
  async #launch(turn: Turn): Promise<Reply> {
    const { commit } = this.job;
    const parameters = this.#parameters;
    if (!commit || !commits(this.job, parameters)) return RunPanel.opening(await this.#run(turn, parameters));

    const trial = await this.#run(turn, { ...parameters, [commit.parameter]: 'N' });
    return RunPanel.opening(trial, { verb: commit.verb, go: (next) => this.#run(next, parameters, trial.totals) });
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
