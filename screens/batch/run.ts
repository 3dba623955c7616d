import { join } from 'node:path';
import { NOTE_LINES, RESULT_LINES, runMap } from '../../maps/run.ts';
import { TextFile } from '../../src/files/text-file.ts';
import type { Run } from '../../src/jobs/runs.ts';
import { shownTimestamp } from '../../src/values/dates.ts';
import { wrap } from '../../src/values/text.ts';
import { Pager, pagesFor } from '../conversation/pager.ts';
import { type Keys, type Panel, type Reply, type Turn, type View, failure, lineValues } from '../conversation/panel.ts';
import { Viewer } from './viewer.ts';

const NOTE_WIDTH = 78;
const FOLDER_WIDTH = 74;

/** The run that follows if the clerk approves this one's totals. */
interface Offer {
  verb: string;
  /** The job applies what is good and rejects the rest, so rejects need not stop it. */
  rehearsed?: boolean;
  go(turn: Turn): Promise<Run>;
}

/** A run's totals, notes and files. */
export class RunPanel implements Panel {
  readonly #notes: string[];
  readonly #pager: Pager;

  constructor(
    private readonly run: Run,
    private readonly offer?: Offer,
  ) {
    const why = run.status === 'failed' ? [run.headline] : [];
    this.#notes = [...why, ...run.rejects, ...run.warnings].flatMap((note) => wrap(note, NOTE_WIDTH));
    this.#pager = new Pager(() =>
      pagesFor([this.#notes, NOTE_LINES], [run.totals, RESULT_LINES], [run.files, RESULT_LINES]),
    );
  }

  /** Opens the result of a run that has just ended.  */
  static opening(run: Run, offer?: Offer): Reply {
    if (run.status === 'rejects' && !offer?.rehearsed)
      return {
        ...failure(`U0042 Run ${run.id} left some out; see above.${offer ? ' Correct them first.' : ''}`),
        open: new RunPanel(run),
      };
    const message = offer
      ? `U0043 Check the totals. Y and Enter will ${offer.verb.toLowerCase()} them.`
      : `U0041 Run ${run.id} is done. Enter reads the first file, or the one at the cursor.`;
    return { message, open: new RunPanel(run, offer) };
  }

  /** A list that fits on one page stays in sight while the others turn. */
  #lines<T>(items: readonly T[], lines: number): readonly T[] {
    return items.length > lines ? this.#pager.slice(items, lines) : items;
  }

  view(): View {
    const { id, job, user, started, status, headline, totals, files, folder } = this.run;
    const values = {
      run: `${id} ${job}, by ${user} at ${shownTimestamp(started)}`,
      headline:
        status === 'failed' ? 'Failed, and changed nothing' : status === 'running' ? 'Has not finished' : headline,
      folder:
        files.length === 0 ? undefined : folder.length > FOLDER_WIDTH ? `...${folder.slice(3 - FOLDER_WIDTH)}` : folder,
      page: this.#pager.label,
      question: this.offer && `${this.offer.verb} these totals? It cannot be undone.`,
      answer: this.offer && '',
      ...lineValues(
        this.#lines(totals, RESULT_LINES).map(([name, figure]) => ({ name, figure })),
        'total.',
      ),
      ...lineValues(this.#lines(files, RESULT_LINES).map((file) => ({ file }))),
      ...lineValues(this.#lines(this.#notes, NOTE_LINES).map((note) => ({ note }))),
    };
    return { map: runMap, values, cursor: 'answer' };
  }

  keys(): Keys {
    return this.#pager.keys();
  }

  async enter(turn: Turn): Promise<Reply> {
    const answer = turn.typed.answer?.trim().toUpperCase();
    if (answer === 'N') return { close: true, message: 'U0044 Nothing was changed.' };
    if (answer === 'Y' && this.offer) return { ...RunPanel.opening(await this.offer.go(turn)), close: true };
    const file = answer ? undefined : this.#lines(this.run.files, RESULT_LINES)[turn.line ?? (this.offer ? -1 : 0)];
    if (file !== undefined) return { open: new Viewer(file, new TextFile(join(this.run.folder, file))) };
    return this.offer ? failure(`U0043 Key Y to ${this.offer.verb.toLowerCase()}, or N to go back.`, 'answer') : {};
  }
}
