#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { causeOf, codeOf, Refusal } from '../values/refusal.ts';
import { addBooksCommands } from './books-commands.ts';
import { addCompletionCommand } from './completion.ts';
import { addDataCommands } from './data-commands.ts';
import { addExplainCommand } from './explain-command.ts';
import { addFileCommands } from './file-commands.ts';
import { addJobCommands } from './job-commands.ts';
import { addLogCommand } from './log-command.ts';
import { addMailCommand } from './mail-command.ts';
import { addGlobalOptions, EXIT } from './options.ts';
import { complain } from './output.ts';
import { addQueueCommands } from './queue-commands.ts';
import { addServeCommand } from './serve-command.ts';
import { addTerminalCommands } from './terminal-commands.ts';
import { addUserCommands } from './user-commands.ts';

const program = new Command('pps')
  .description('Payroll/Personnel System. With no command, opens the terminal at the main menu.')
  .version(manifest.version)
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText(
    'after',
    '\nExit status: 0 done; 1 refused, with nothing changed; 2 wrong usage; 3 done, with some rejected.',
  )
  .exitOverride();
addGlobalOptions(program);
addDataCommands(program);
addJobCommands(program);
addExplainCommand(program);
addFileCommands(program);
addQueueCommands(program);
addBooksCommands(program);
addMailCommand(program);
addUserCommands(program);
addLogCommand(program);
addServeCommand(program);
addCompletionCommand(program);
addTerminalCommands(program);

// A reader that has seen enough, such as head, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') process.exitCode = EXIT.refused;
  });
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
  else {
    complain(...(error instanceof Refusal ? error.faults : []), `pps: ${causeOf(error)}`);
    if (process.env.PPS_DEBUG) console.error(error);
    process.exitCode = EXIT.refused;
  }
}
