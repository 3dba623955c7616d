import { type Command, Option } from 'commander';
import { existsSync } from 'node:fs';
import { type OfficeOptions, withOffice } from '../office/office.ts';
import { THEME_NAMES, type ThemeName } from '../terminal/theme.ts';
import { Refusal } from '../values/refusal.ts';
import { DEMO_PEOPLE } from './data-commands.ts';
import { withMail } from './mail-command.ts';
import { DEMO_DATABASE, officeOptions } from './options.ts';
import { complain } from './output.ts';

/** A clerk is told soon that the database is busy, where a command would wait. */
const PATIENCE_MS = 5000;

async function openTerminal(command: Command, options: OfficeOptions): Promise<void> {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
    throw new Refusal('The screens need a terminal. For the commands, see pps --help.');
  }
  const { theme } = command.optsWithGlobals<{ theme: ThemeName }>();
  const { runLocally } = await import('../../screens/local.ts');
  await withOffice({ ...options, patienceMs: PATIENCE_MS }, (office) =>
    withMail(office, () => runLocally(office, process.env.NO_COLOR ? 'plain' : theme)),
  );
}

export function addTerminalCommands(program: Command): void {
  program
    .command('demo')
    .description(`open the terminal on ${DEMO_DATABASE}, making the demo campus if there is none`)
    .allowExcessArguments(false)
    .action(async (_: unknown, command: Command) => {
      const options = officeOptions(command, DEMO_DATABASE);
      if (!existsSync(options.path)) {
        complain(`Making the demo campus in ${options.path}.`);
        await (await import('../office/init.ts')).initDatabase(options, DEMO_PEOPLE);
      }
      await openTerminal(command, options);
    });

  program
    .addOption(
      new Option('--theme <name>', "the terminal's colours").choices(THEME_NAMES).default('green').env('PPS_THEME'),
    )
    .helpCommand(true)
    .allowExcessArguments()
    .action(async () => {
      if (program.args[0] !== undefined) program.error(`error: unknown command '${program.args[0]}'`);
      await openTerminal(program, officeOptions(program));
    });
}
