import type { Command } from 'commander';
import type { Settings } from '../platform/settings.ts';
import { say } from './lifetime.ts';

/* The flags and help of the commands that run the service. Their code loads on use. */

const roles = (): Promise<typeof import('./roles.ts')> => import('./roles.ts');
const backups = (): Promise<typeof import('./backups.ts')> => import('./backups.ts');

async function settings(): Promise<Settings> {
  return (await import('../platform/settings.ts')).readSettings(process.env);
}

const START_HELP = `
The first start compiles the engine, which needs a C++ compiler, make and Python.

Settings:
  PIPEFIT_HOST, PIPEFIT_PORT  where to listen (default: 127.0.0.1, 8080)
  PIPEFIT_DATA_DIR            where to keep the data (default: ./.pipefit)
  PIPEFIT_ADMIN_KEY           turns access keys on; needed beyond loopback

Examples:
  pipefit start --demo
  PIPEFIT_PORT=9000 PIPEFIT_DATA_DIR=/srv/pipefit pipefit start`;

export function addRoleCommands(program: Command): void {
  program
    .command('start')
    .summary('run the API, the dashboard and a worker')
    .description(
      'Run the API, the dashboard and a worker, with embedded defaults for whatever is not set.',
    )
    .option('--demo', 'also load a small dataset and train a model on it')
    .addHelpText('after', START_HELP)
    .action(async ({ demo }) => (await roles()).start(await settings(), Boolean(demo)));

  program
    .command('api')
    .description('run only the API, against the configured servers')
    .action(async () => (await roles()).api(await settings()));

  program
    .command('worker')
    .description('run only a worker, against the configured servers')
    .option('--health', 'answer /health/live and /health/ready on PIPEFIT_HOST and PIPEFIT_PORT')
    .action(async ({ health }) => (await roles()).worker(await settings(), Boolean(health)));

  program
    .command('serve')
    .description('answer predictions from one model file, with no database or queue')
    .argument('[path]', 'a model file, or a folder that has one', '/opt/ml/model')
    .addHelpText('after', '\nExample:\n  PIPEFIT_PORT=8081 pipefit serve churn@3.pipefit')
    .action(async (path) => (await import('./serve.ts')).serve(await settings(), path));

  program
    .command('migrate')
    .description('bring the configured database up to date, and exit')
    .option('--create-bucket', 'also make the bucket of PIPEFIT_OBJECT_STORE, if it is missing')
    .action(async ({ createBucket }) => {
      await (await roles()).migrate(await settings());
      if (createBucket) await (await import('./create-bucket.ts')).ensureBucket(await settings());
    });

  program
    .command('hold-objects')
    .description('run a command, such as a backup, while no stored object is removed')
    .argument('<command...>', 'the command and its arguments, after --')
    .action(async (command) => (await backups()).holdObjects(await settings(), command));

  program
    .command('verify')
    .description('check that every stored dataset and model is whole, as after a restore')
    .action(async () => (await backups()).verify(await settings()));

  program
    .command('build')
    .description('compile the engine now, and not at the first start')
    .action(async () => {
      const { ensureAddon } = await import('../../engine/native/compile.ts');
      say(`The native engine is at ${ensureAddon(say)}`);
    });
}
