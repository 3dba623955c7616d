import { MESSAGES } from '../../src/dictionary/messages.ts';
import { type Place, idOf, nameOf, samePlace } from '../../src/dictionary/record.ts';
import { type Message, type Review, placeLabel, rejects, warns } from '../../src/edb/rules/review.ts';
import type { MapField } from '../../src/terminal/screen-map.ts';
import { inScreenOrder } from '../../src/terminal/screen.ts';
import { Pager } from '../conversation/pager.ts';
import {
  type Desk,
  type Keys,
  type Panel,
  type Reply,
  type ScreenFunction,
  type Turn,
  type View,
  failure,
} from '../conversation/panel.ts';
import { ConsistencyPanel } from './consistency.ts';
import { Draft } from './draft.ts';
import { subjectAt } from './inquiry.ts';
import { type Page, type RecordScreen, pagesOf } from './record-screen.ts';
import { placeOf, recordValues } from './record-values.ts';

const ID = 'employee.id';

/** One entry screen, or the several of a bundle, over one draft. */
class EntryPanel implements Panel {
  #step = 0;
  /** The bundle has been saved and has started again. */
  #finished = false;
  readonly #pager = new Pager(() => this.#pages.length);

  constructor(
    private draft: Draft,
    private readonly steps: readonly [RecordScreen, ...RecordScreen[]],
    private readonly bundle?: { code: string; restart(): Promise<Draft> },
  ) {
    this.#turnTo(0);
  }

  get #screen(): RecordScreen {
    return this.steps[this.#step] ?? this.steps[0];
  }

  get #pages(): Page[] {
    return pagesOf(this.#screen, this.draft.subject);
  }

  get #page(): Page {
    return this.#pages[this.#pager.page] ?? {};
  }

  /** The input fields on the screen now, each with the value that it changes. */
  get #inputs(): { field: MapField; place: Place }[] {
    const page = this.#page;
    return this.#screen.map.fields.toSorted(inScreenOrder).flatMap((field) => {
      const place = field.input && (field.name !== ID || this.draft.isNew) ? placeOf(field, page) : undefined;
      return place ? [{ field, place }] : [];
    });
  }

  view(): View {
    const { map } = this.#screen;
    const values = {
      ...recordValues(map, this.draft.subject, this.#page),
      page: this.#pager.label,
      bundle: this.bundle?.code,
    };
    return { map, values, protect: this.draft.isNew ? [] : [ID] };
  }

  unsaved(): boolean {
    return this.draft.changed;
  }

  async accept(typed: Turn['typed']): Promise<Reply> {
    const keyed = this.#inputs.flatMap(({ field: { name }, place }) =>
      typed[name] === undefined ? [] : [{ field: name, place, text: typed[name] }],
    );
    const reply = await this.draft.key(keyed);
    if (keyed.length > 0 && !reply.alarm) this.#screen.propose?.(this.draft.record, this.#page);
    return reply;
  }

  async enter(): Promise<Reply> {
    const { messages } = await this.draft.review();
    const here = messages.find((message) => this.#fieldsFor(message.places.slice(0, 1)).length > 0);
    const next = this.steps[this.#step + 1];
    const passed = `U0001 No errors. Nothing is saved yet: ${next ? `F11 goes on to ${next.code}` : 'F5 updates'}.`;
    if (here && rejects(here))
      return this.#missing(messages) ?? failure(`${here.number} ${here.text}.`, ...this.#fieldsFor(here.places));
    return { message: here ? `${here.number} Warning: ${here.text}.` : passed };
  }

  keys(): Keys {
    const step = (to: number) => () =>
      this.steps[to]
        ? this.#turnTo(to)
        : failure(`U0006 This is the bundle's ${to < 0 ? 'first' : 'last'} screen. F5 updates.`);
    return {
      5: { label: 'Update', run: () => this.#update() },
      ...this.#pager.keys(),
      ...(this.bundle && {
        10: { label: 'PrevFunc', run: step(this.#step - 1) },
        11: { label: 'NextFunc', run: step(this.#step + 1) },
      }),
    };
  }

  screens(): Partial<Record<string, () => Reply>> {
    // Right after a hire, a screen's code means the person just hired.
    const within = this.bundle && (!this.#finished || this.draft.changed);
    return within ? Object.fromEntries(this.steps.map(({ code }, step) => [code, () => this.#turnTo(step)])) : {};
  }

  command(verb: string, rest: string): Reply | undefined {
    const { record: draft, stored, subject } = this.draft;
    const done = this.#screen.command?.(verb, rest, { draft, stored, page: this.#page, today: subject.today });
    if (!done) return undefined;
    this.#screen.prepare?.(draft);
    this.#pager.page = this.#pages.findIndex(({ rows }) =>
      Object.values(rows ?? {})
        .flat()
        .includes(done.row),
    );
    return { message: done.message, cursor: this.#inputs.find(({ place }) => place.key === done.row)?.field.name };
  }

  #turnTo(step: number): Reply {
    this.#step = step;
    this.#pager.page = 0;
    this.#screen.prepare?.(this.draft.record);
    return {};
  }

  #fieldsFor(places: readonly Place[]): string[] {
    return this.#inputs
      .filter(({ place }) => places.some((other) => samePlace(place, other)))
      .map(({ field }) => field.name);
  }

  /** Required values that are empty on this very screen light up here, all at once. */
  #missing(messages: readonly Message[]): Reply | undefined {
    const places = messages
      .filter(({ number }) => number === MESSAGES.required.number)
      .flatMap((message) => message.places);
    const first = this.#inputs.find(({ place }) => places.some((other) => samePlace(place, other)));
    return (
      first &&
      failure(`${MESSAGES.required.number} ${placeLabel(first.place)} is required.`, ...this.#fieldsFor(places))
    );
  }

  async #update(): Promise<Reply> {
    if (!this.draft.changed) return { message: 'U0008 Nothing has changed, so there is nothing to update.' };
    const reply = await this.#save();
    if ('messages' in reply) {
      const back = (places: readonly Place[]) => ({ bad: this.#fieldsFor(places) });
      return (
        this.#missing(reply.messages) ?? ConsistencyPanel.over(this.draft, reply, { back, save: () => this.#save() })
      );
    }
    return reply;
  }

  /** Gives the reply to an update that is over, or the review that stopped it. */
  async #save(): Promise<Reply | Review> {
    const hiring = this.draft.isNew;
    if (hiring && (await this.draft.review()).after.appointments.length === 0) {
      this.screens().EAPP?.();
      return failure('U0014 A hire needs an appointment. Key it here, then press F5.');
    }
    const review = await this.draft.save();
    if (review.messages.some(rejects)) return review;
    if (this.bundle) {
      this.draft = await this.bundle.restart();
      this.#finished = true;
      this.#turnTo(0);
    } else this.#screen.prepare?.(this.draft.record);
    return savedReply(review, hiring);
  }
}

function savedReply({ after, messages }: Review, hired = false): Reply {
  const warnings = messages.filter(warns).map(({ number, text }) => ` ${number} ${text}.`);
  const what = hired ? `Hired ${idOf(after)} ${nameOf(after.employee)}.` : 'Update saved.';
  return { message: `U0007 ${what}${warnings.join('')}`, select: idOf(after), cursor: 'next' };
}

/** Makes an entry function of a screen. */
export const entry = (screen: RecordScreen): ScreenFunction => ({
  ...screen,
  title: screen.map.title,
  menu: 'EEDB',
  forEmployee: true,
  open: (desk) => new EntryPanel(Draft.of(desk, screen.code, subjectAt(desk).record), [screen]),
});

/** The screens of a new hire, saved wholly or not at all. */
export function hireBundle(
  code: string,
  title: string,
  screens: readonly [RecordScreen, ...RecordScreen[]],
): ScreenFunction {
  const open = async (desk: Desk) => {
    const restart = () => Draft.hire(desk, code);
    const greeting = `U0013 F11 steps through ${screens.map((screen) => screen.code).join(' ')}. F5 saves all.`;
    return Object.assign(new EntryPanel(await restart(), screens, { code, restart }), { greeting });
  };
  return { code, title, menu: 'EEDB', map: screens[0].map, keywords: 'add new employee bundle', open };
}

/** ECON by itself: what the edits have to say about the stored record. */
export const consistencyCheck: ScreenFunction = {
  code: 'ECON',
  title: ConsistencyPanel.MAP.title,
  menu: 'EEDB',
  map: ConsistencyPanel.MAP,
  forEmployee: true,
  async open(desk) {
    const draft = Draft.of(desk, 'ECON', subjectAt(desk).record);
    const save = async () => {
      if (!draft.changed) return { message: 'U0008 Nothing has changed, so there is nothing to update.' };
      const review = await draft.save();
      return review.messages.some(rejects) ? review : savedReply(review);
    };
    return new ConsistencyPanel(draft, await draft.review(true), { save });
  },
};
