#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { VERSION } from '../platform/version.ts';
import { EXIT } from './exit.ts';
import { addRemoteCommands } from './remote/commands.ts';
import { addRoleCommands } from './role-commands.ts';

// Each command loads its own code, so that --help is instant and no role loads another's.
const program = new Command('pipefit')
  .description('Spark ML pipelines as a service, with no JVM and no cluster.')
  .version(VERSION)
  .showSuggestionAfterError()
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride()
  .addHelpText(
    'after',
    `
Examples:
  pipefit start --demo
  pipefit upload customers.csv
  pipefit train churn.json
  pipefit predict churn plan=basic calls=9

Each command has its own --help. Settings are PIPEFIT_* environment variables:
see docs/operations.md in the package.`,
  );

addRoleCommands(program.commandsGroup('Running the service:'));
addRemoteCommands(program.commandsGroup('Using a running service:'));
program.commandsGroup('Help:').helpCommand(true);

// A write reports its own failure. Unheard, the event would also crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await program.parseAsync();
  process.exit(EXIT.done);
} catch (error) {
  if (error instanceof CommanderError && error.exitCode === 0) process.exit(EXIT.done);
  const { reportFailure } = await import('./failure.ts');
  // Read from the words themselves, as the failure may be that they did not parse.
  const flags = process.argv.slice(0, [...process.argv, '--'].indexOf('--'));
  process.exit(await reportFailure(error, flags.includes('--json')));
}
