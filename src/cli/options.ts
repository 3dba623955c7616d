import { type Command, InvalidArgumentError, Option } from 'commander';
import { existsSync } from 'node:fs';
import { type Element, type Value, identifier } from '../dictionary/element.ts';
import { readValue } from '../dictionary/read-value.ts';
import { type OfficeOptions, calendarDate } from '../office/office.ts';
import type { IsoDate } from '../values/dates.ts';

export const EXIT = { done: 0, refused: 1, usage: 2, rejects: 3 };

export const OWN_DATABASE = 'pps.db';
export const DEMO_DATABASE = 'pps-demo.db';

/** Reads an argument through the same value edit as a file's cell. */
export const valueOf =
  (element: Element) =>
  (text: string): Value => {
    const read = readValue(element, text, { today: calendarDate(), from: 'file' });
    if ('value' in read && read.value !== null) return read.value;
    throw new InvalidArgumentError(`It ${'cause' in read ? read.cause : 'must have a value'}.`);
  };

export const dateOf = valueOf({ type: 'date', label: 'Date', help: '' });

export function addGlobalOptions(program: Command): void {
  program
    .addOption(
      new Option(
        '--db <file>',
        `the database; by default ${OWN_DATABASE}, or ${DEMO_DATABASE} if only that is here`,
      ).env('PPS_DB'),
    )
    .addOption(
      new Option('--today <date>', "the business date; by default the clock's")
        .env('PPS_TODAY')
        .argParser((text) => text && dateOf(text)),
    )
    .option(
      '--user <id>',
      'who changes are recorded under',
      valueOf({ ...identifier(8), label: 'User', help: '' }),
      'ADMIN',
    );
}

const databaseHere = (): string =>
  !existsSync(OWN_DATABASE) && existsSync(DEMO_DATABASE) ? DEMO_DATABASE : OWN_DATABASE;

export function officeOptions(command: Command, defaultPath = databaseHere()): OfficeOptions {
  // A variable that is set but empty counts as not set.
  const { db = '', today = '', user } = command.optsWithGlobals<{ db?: string; today?: IsoDate; user: string }>();
  return { path: db || defaultPath, today: today || undefined, user };
}
