import { printScreen } from '../../src/office/print-screen.ts';
import type { Office } from '../../src/office/office.ts';
import { screenText } from '../../src/terminal/paint.ts';
import { SELECT } from '../../src/terminal/screen-map.ts';
import {
  type Attention,
  COMMAND,
  type Conversation,
  type Position,
  type Screen,
  inScreenOrder,
} from '../../src/terminal/screen.ts';
import { Refusal, causeOf } from '../../src/values/refusal.ts';
import { FOOTER_INPUTS, type Legend, type Scene, compose, presentFields } from './compose.ts';
import { HelpWindow, fieldAt } from './help-window.ts';
import { BROWSE, MAIN_MENU, Navigator } from './navigator.ts';
import { type Answer, type Reply, type ScreenFunction, type Turn, type View, failure } from './panel.ts';
import { findEmployee, requestIn } from './selection.ts';

type Key = Attention['key'];

/** A reply that leaves the screen as it stands, with all that was typed and the cursor. */
type Outcome = Reply & { stay?: boolean; exit?: boolean };

type Action = (turn: Turn) => Outcome | Promise<Outcome>;

/** What one clerk is doing, from the main menu on. It knows nothing of the device. */
export class ClerkConversation implements Conversation {
  readonly #navigator: Navigator;
  /** What was typed and has not been taken in. */
  #typed: Record<string, string> = {};
  #reply: Outcome = {};
  #cursor: Position = { row: 1, col: 1 };
  #help: HelpWindow | undefined;
  /** A way out that would lose changes, and the key that asked for it. */
  #leaving: { key: Key; go: () => Outcome | Promise<Outcome> } | undefined;
  #key: Key = 'enter';

  constructor(
    private readonly office: Office,
    functions: readonly ScreenFunction[],
  ) {
    this.#navigator = new Navigator(office, functions);
  }

  async start(): Promise<Screen> {
    this.#reply = await this.#navigator.go(MAIN_MENU);
    return this.#screen();
  }

  async respond(attention: Attention, interim: (screen: Screen) => void): Promise<Screen | undefined> {
    const { key, modified } = asPfKey(attention);
    if (this.#help) return this.#inHelp(this.#help, { ...attention, key });

    Object.assign(this.#typed, modified);
    this.#cursor = attention.cursor;
    this.#key = key;
    const turn = this.#turn((view) =>
      interim({ fields: compose(this.#scene(view, {}, {}, {})), cursor: this.#cursor }),
    );
    try {
      this.#reply = await this.#act(key, turn);
    } catch (error) {
      // Whatever went wrong, the clerk keeps the screen and what is on it.
      this.#reply = { ...failure(`${error instanceof Refusal ? 'U0090' : 'U0099'} ${causeOf(error)}`), stay: true };
    }
    if (this.#reply.exit) return undefined;
    if (!this.#reply.alarm && !this.#reply.stay) this.#typed = {};
    return this.#screen(this.#reply.alarm === true && key !== 1);
  }

  async #act(key: Key, turn: Turn): Promise<Outcome> {
    const leaving = this.#leaving;
    this.#leaving = undefined;
    if (leaving && (key === 2 || (key === leaving.key && key !== 'enter'))) return leaving.go();
    if (leaving && key === 'enter') for (const name of FOOTER_INPUTS) this.#typed[name] = '';

    if (key === 'quit') return this.#leave(() => ({ exit: true }));
    if (key === 'enter') return this.#enter(turn);
    const action = this.#keys()[key];
    return action
      ? action.run(turn)
      : { ...failure(`U0004 F${key} does nothing here. The keys that work are below.`), stay: true };
  }

  #keys(): Partial<Record<number, { label: string; run: Action }>> {
    const navigator = this.#navigator;
    const { panel, menu } = navigator;
    const { kind } = panel.view().map;
    const to = (code: string) => () => this.#leave(() => navigator.go(code));
    const back: Action = () =>
      navigator.nested
        ? navigator.follow({ close: true })
        : menu
          ? to(menu)()
          : { message: 'U0003 This is the main menu. F12 exits.' };
    const own = Object.entries(panel.keys?.() ?? {}).flatMap(([number, key]) =>
      key
        ? [[number, { label: key.label, run: (turn: Turn) => this.#ownKey(Number(number), turn, key.run) }] as const]
        : [],
    );
    return {
      1: { label: 'Help', run: () => this.#openHelp() },
      ...(kind === 'inquiry' && { 2: { label: 'Browse', run: () => navigator.browse(navigator.code) } }),
      ...(kind === 'entry' && { 2: { label: 'Cancel', run: () => this.#cancel() } }),
      3: { label: navigator.nested ? 'Return' : 'PrevMenu', run: back },
      4: { label: 'Print', run: () => this.#print() },
      9: kind === 'entry' ? { label: 'Jump', run: () => this.#jump() } : { label: 'MainMenu', run: to(MAIN_MENU) },
      12: { label: 'Exit', run: () => this.#leave(() => ({ exit: true })) },
      ...Object.fromEntries(own),
    };
  }

  /** An update goes on to whatever Next Func asks for. */
  async #ownKey(key: number, turn: Turn, run: (turn: Turn) => Answer): Promise<Outcome> {
    const updating = key === 5 && this.#navigator.panel.view().map.kind === 'entry';
    const reply = await this.#afterAccepting(() => run(turn), key === 3);
    const next = updating && !reply.alarm ? await this.#nextFunction() : undefined;
    return next && !next.alarm
      ? { ...next, message: reply.message }
      : next
        ? { ...next, message: `${reply.message ?? ''} ${next.message ?? ''}` }
        : reply;
  }

  /** Hands the typed fields to the panel, and goes on if it takes them all. */
  async #afterAccepting(then: () => Outcome | Promise<Outcome>, regardless = false): Promise<Outcome> {
    const { panel } = this.#navigator;
    const accepted = (await panel.accept?.(this.#body())) ?? {};
    const kept = [...FOOTER_INPUTS, ...(accepted.bad ?? [])];
    this.#typed = Object.fromEntries(Object.entries(this.#typed).filter(([name]) => kept.includes(name)));
    if (accepted.alarm && !regardless) return accepted;
    const reply = await then();
    if (reply.open ?? reply.close)
      this.#typed = Object.fromEntries(
        Object.entries(this.#typed).filter(([name]) => name !== COMMAND && FOOTER_INPUTS.includes(name)),
      );
    const follow = () =>
      this.#navigator.follow({
        ...reply,
        message: reply.alarm ? reply.message : [reply.message, accepted.message].filter(Boolean).join(' ') || undefined,
      });
    return reply.go ? this.#leave(follow) : follow();
  }

  async #enter(turn: Turn): Promise<Outcome> {
    const command = this.#typed[COMMAND]?.trim() ?? '';
    if (command !== '') return this.#command(command);
    const { panel } = this.#navigator;
    return (
      (await this.#nextFunction()) ??
      this.#afterAccepting(
        () =>
          panel.enter?.(turn) ??
          (panel.view().map.kind === 'inquiry' && !this.#navigator.nested
            ? this.#navigator.go(this.#navigator.code)
            : {}),
      )
    );
  }

  async #command(command: string): Promise<Outcome> {
    if (command.startsWith('?')) return this.#search(command.slice(1));
    const [, word = '', rest = ''] = /^(\S+)\s*(.*)$/.exec(command) ?? [];
    const verb = word.toUpperCase();
    if (this.#navigator.find(verb)) return (await this.#nextFunction({ next: verb, id: rest })) ?? {};
    const { panel } = this.#navigator;
    return this.#afterAccepting(async () => {
      try {
        return (
          (await panel.command?.(verb, rest)) ??
          failure(`U0011 ${verb} is not a command of this screen. F1 lists them.`, COMMAND)
        );
      } catch (error) {
        if (error instanceof Refusal) return failure(`U0012 ${error.message}`, COMMAND);
        throw error;
      }
    });
  }

  /** The list of functions is a screen over this one, so nothing is lost until one is chosen. */
  #search(word: string): Promise<Outcome> {
    return this.#afterAccepting(async () => ({ ...(await this.#navigator.search(word.trim())), open: undefined }));
  }

  /** Does what the Next Func line asks, if it asks anything. */
  async #nextFunction(typed = this.#typed): Promise<Outcome | undefined> {
    const navigator = this.#navigator;
    const request = requestIn(typed);
    if (request.word !== undefined) return this.#search(request.word);
    if (request.code && !navigator.find(request.code)) {
      return failure(`U0010 There is no function ${request.code}. ?word finds one, as in ?tax.`, 'next');
    }
    const found = await findEmployee(this.office, request);
    if ('refusal' in found) return found.refusal;
    const code = request.code || (navigator.code === BROWSE && 'filter' in found ? BROWSE : navigator.employeeFunction);
    if ('filter' in found) return this.#leave(() => navigator.browse(code, found.filter));
    if (found.id !== undefined) return this.#leave(() => navigator.go(code, found.id));
    if (!request.code) return undefined;

    const { panel } = navigator;
    const inBundle = panel.jump && (await this.#afterAccepting(() => panel.jump?.(code) ?? { stay: true }, true));
    return inBundle && !inBundle.stay ? inBundle : this.#leave(() => navigator.go(code));
  }

  async #leave(go: () => Outcome | Promise<Outcome>): Promise<Outcome> {
    const { view } = this.#scene();
    const retyped =
      view.map.kind === 'entry' &&
      Object.entries(this.#body()).some(([name, text]) => text.trim() !== view.values[name]);
    if (!retyped && !this.#navigator.unsaved) return go();
    this.#leaving = { key: this.#key, go };
    // A second F2 may be typed ahead. Any other way out stops the keys, since they were meant for another screen.
    return {
      message: 'U0130 Changes are not saved. F2 discards them, F5 updates, Enter resumes.',
      alarm: this.#key !== 2,
      stay: true,
    };
  }

  #cancel(): Promise<Outcome> {
    return this.#leave(async () => ({
      ...(await this.#navigator.go(this.#navigator.code)),
      message: 'U0131 Cancelled. Nothing was saved.',
    }));
  }

  #jump(): Outcome {
    const onNextFunc = fieldAt(presentFields(this.#scene()), this.#cursor)?.name === 'next';
    return { ...this.#reply, alarm: false, stay: true, cursor: onNextFunc ? COMMAND : 'next' };
  }

  #print(): Outcome {
    const file = printScreen(this.office, screenText(compose(this.#scene())));
    return { message: `P0165 Printed to ${file}`, bad: this.#reply.bad, stay: true };
  }

  async #openHelp(): Promise<Outcome> {
    const scene = this.#scene();
    const field = fieldAt(presentFields(scene), this.#cursor);
    const message = this.#reply.alarm || (this.#reply.message?.length ?? 0) > 79 ? this.#reply.message : undefined;
    // The cursor rests in these two without meaning them.
    const resting = field && ['next', COMMAND, 'message'].includes(field.name) && this.#cursor.col >= field.col;
    const open = field?.input === true && !scene.view.protect?.includes(field.name);
    this.#help =
      field && !resting
        ? HelpWindow.forField(field, open, await this.#navigator.tables(), message)
        : HelpWindow.forScreen(scene.view.map, message);
    return { ...this.#reply, cursor: undefined, stay: true };
  }

  #inHelp(help: HelpWindow, attention: Attention): Screen {
    const end = help.respond(attention);
    if (attention.key === 1) this.#help = HelpWindow.forScreen(this.#scene().view.map);
    else if (end) this.#help = undefined;
    if (end?.code !== undefined && help.target) {
      this.#typed[help.target] = end.code;
      this.#reply = { bad: this.#reply.bad?.filter((name) => name !== help.target), stay: true, cursor: help.target };
    }
    return this.#screen();
  }

  #body(): Record<string, string> {
    return Object.fromEntries(Object.entries(this.#typed).filter(([name]) => !FOOTER_INPUTS.includes(name)));
  }

  #turn(interim: Turn['interim']): Turn {
    const typed = this.#body();
    const lines = presentFields(this.#scene()).filter(({ line }) => line !== undefined);
    const marked = lines.find(({ name }) => name.startsWith(SELECT) && typed[name]?.trim());
    return {
      cursor: this.#cursor,
      typed,
      line: (marked ?? lines.find(({ row }) => row === this.#cursor.row))?.line,
      interim,
    };
  }

  #scene(
    view: View = this.#navigator.panel.view(),
    legend: Legend = this.#keys(),
    typed = this.#typed,
    reply: Reply = this.#reply,
  ): Scene {
    return { office: this.office, view, legend, typed, reply };
  }

  #screen(alarm = false): Screen {
    const scene = this.#scene();
    if (this.#help)
      return this.#help.over(
        compose({ ...scene, legend: this.#help.legend, reply: { bad: scene.reply.bad, message: this.#help.hint } }),
      );

    const fields = compose(scene);
    const inputs = fields.filter(({ input }) => input).sort(inScreenOrder);
    const named = (name?: string) => inputs.find(({ input }) => input?.name === name);
    const { cursor, stay } = this.#reply;
    const lit = inputs.find(({ tone }) => tone === 'bad');
    const { row, col } =
      named(cursor) ?? (stay ? this.#cursor : (lit ?? named(scene.view.cursor) ?? inputs[0] ?? this.#cursor));
    return { fields, cursor: { row, col }, alarm };
  }
}

/** A number on the command line is that PF key, and PF13 to PF24 are PF1 to PF12, as under CICS. */
function asPfKey({ key, modified }: Attention): Pick<Attention, 'key' | 'modified'> {
  const number = key === 'enter' ? Number(/^\s*(?:P?F)?(\d\d?)\s*$/i.exec(modified[COMMAND] ?? '')?.[1]) : NaN;
  const keyed = number >= 1 && number <= 24;
  const pressed = keyed ? number : key;
  return {
    key: typeof pressed === 'number' ? ((pressed - 1) % 12) + 1 : pressed,
    modified: keyed ? { ...modified, [COMMAND]: '' } : modified,
  };
}
