#!/usr/bin/env node
import { Command } from 'commander';
import { readSettings } from '../platform/settings.ts';
import { VERSION } from '../platform/version.ts';
import { say } from './lifetime.ts';

// Each command loads its own code, so that --help is instant and no role loads another's.
const roles = (): Promise<typeof import('./roles.ts')> => import('./roles.ts');
const backups = (): Promise<typeof import('./backups.ts')> => import('./backups.ts');

const program = new Command('pipefit')
  .description('Spark ML pipelines as a service, with no JVM and no cluster.')
  .version(VERSION)
  .showSuggestionAfterError()
  .addHelpText('after', '\nSettings are PIPEFIT_* environment variables: see docs/operations.md.');

program
  .command('start')
  .description('run the API and a worker, with embedded defaults for whatever is not set')
  .option('--demo', 'also load a small dataset and train a model on it')
  .action(async ({ demo }) => (await roles()).start(readSettings(process.env), Boolean(demo)));

program
  .command('api')
  .description('run only the API, against the configured servers')
  .action(async () => (await roles()).api(readSettings(process.env)));

program
  .command('worker')
  .description('run only a worker, against the configured servers')
  .option('--health', 'answer /health/live and /health/ready on PIPEFIT_HOST and PIPEFIT_PORT')
  .action(async ({ health }) => (await roles()).worker(readSettings(process.env), Boolean(health)));

program
  .command('serve')
  .description('answer predictions from one model file, with no database or queue')
  .argument('[path]', 'a model file, or a folder that has one', '/opt/ml/model')
  .action(async (path) => (await import('./serve.ts')).serve(readSettings(process.env), path));

program
  .command('migrate')
  .description('bring the configured database up to date, and exit')
  .action(async () => (await roles()).migrate(readSettings(process.env)));

program
  .command('hold-objects')
  .description('run a command, such as a backup, while no stored object is removed')
  .argument('<command...>', 'the command and its arguments, after --')
  .action(async (command) => (await backups()).holdObjects(readSettings(process.env), command));

program
  .command('verify')
  .description('check that every stored dataset and model is whole, as after a restore')
  .action(async () => (await backups()).verify(readSettings(process.env)));

try {
  await program.parseAsync();
  process.exit(0);
} catch (error) {
  say(`pipefit: ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
