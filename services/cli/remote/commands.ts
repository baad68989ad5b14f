import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Remote, RemoteFlags } from './run.ts';

/* The flags and help of the commands that talk to a running service. Their code loads on use. */

type Work<Arguments extends unknown[]> = (remote: Remote, ...args: Arguments) => Promise<void>;

const EXIT_CODES = `
Exit codes:
  0 done, 1 refused or the job failed, 2 wrong usage, 3 service unreachable,
  130 interrupted`;

export function addRemoteCommands(program: Command): void {
  const upload = program
    .command('upload')
    .summary('add a dataset version from files or a URL')
    .description(
      'Add a dataset version from CSV, JSON, Parquet, xlsx or libsvm, and list its columns.',
    )
    .argument(
      '<source...>',
      'a file, the parts of one table, - for standard input, or a URL for the service to fetch',
    )
    .option('-n, --name <name>', "the dataset's name (default: the file's)")
    .option('--append', "keep the newest version's rows, and add these")
    .option('--no-wait', "print the job's id, and leave it running")
    .optionsGroup('Reading the file (whatever is left out is detected):')
    .option('--format <format>', 'csv, tsv, json, jsonl, parquet, libsvm or xlsx')
    .option('--encoding <name>', 'such as utf-8, cp949 or windows-1252')
    .option('--delimiter <text>', "between values; '\\t' is a tab", (text) =>
      text.replaceAll('\\t', '\t'),
    )
    .option('--header', 'the first row holds the column names')
    .option('--no-header', 'the first row is data')
    .option('--skip-rows <count>', 'lines before the table', wholeNumber)
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--date-format <pattern>', 'such as dd/MM/yyyy')
    .option('--null-value <text>', 'a value that means missing; repeatable', collect)
    .option('--sheet <sheet>', "a sheet's name, or its position from 1 to 99")
    .option('--type <column=type>', "a column's type, such as zip=string; repeatable", collect);
  connect(upload, async () => (await import('./upload.ts')).upload, [
    'pipefit upload trips.csv',
    'pipefit upload part-*.parquet --name trips --append',
    'pipefit upload sales.csv --date-format dd/MM/yyyy --type zip=string',
    'pipefit upload s3://lake/raw/trips',
  ]);

  const train = program
    .command('train')
    .summary('train a pipeline, and show its metrics')
    .description('Train a pipeline as a new model version. Ctrl-C cancels the training.')
    .argument(
      '<request>',
      'a JSON file with the body of POST /v1/trainings, or - for standard input',
    )
    .option('-m, --model <name>', "in place of the request's model")
    .option('-d, --dataset <ref>', "in place of the request's dataset")
    .addOption(
      new Option('--promote <when>', 'when the version goes live').choices([
        'if-first',
        'if-better',
        'always',
        'never',
      ]),
    )
    .option('--dry-run', 'only check the request, and list the columns that each stage adds')
    .option('--no-wait', "print the job's id, and leave it running");
  connect(train, async () => (await import('./train.ts')).train, [
    'pipefit train churn.json',
    'pipefit train churn.json --dataset customers@2 --promote if-better',
    'pipefit train churn.json --json | jq .result.metrics.test',
    `pipefit train - <<'END'
  {"model": "churn", "dataset": "customers", "pipeline": {"stages": [
    {"type": "RFormula", "formula": "left ~ plan + calls"},
    {"type": "LogisticRegression"}]}}\nEND`,
  ]);

  const predict = program
    .command('predict')
    .summary('score a row, or a file of rows')
    .description('Score rows with a model. The results come in the format of the rows.')
    .argument('<model>', 'churn for the live version, churn@3 or churn@staging')
    .argument(
      '[rows...]',
      'column=value pairs, JSON, or a CSV, JSON or JSON Lines file (default: standard input)',
    )
    .option(
      '-c, --columns <names>',
      'columns of the pipeline to return, with commas between',
      collect,
    )
    .addOption(
      new Option('--absent <meaning>', 'of an input that a row leaves out').choices([
        'error',
        'null',
      ]),
    )
    .addOption(
      new Option('--format <format>', "the file's, if not detected").choices([
        'csv',
        'json',
        'jsonl',
      ]),
    )
    .option('--encoding <name>', "the file's, if not UTF-8 or UTF-16");
  connect(predict, async () => (await import('./predict.ts')).predict, [
    'pipefit predict churn plan=basic calls=9 age=',
    `pipefit predict churn@3 '{"plan": "basic", "calls": 9, "age": null}'`,
    'pipefit predict churn customers.csv > scores.csv',
    'cat customers.jsonl | pipefit predict churn --columns predictedLabel',
  ]);
}

/** Adds what these commands share, and runs the one that `load` gives. */
function connect<Arguments extends unknown[]>(
  command: Command,
  load: () => Promise<Work<Arguments>>,
  examples: readonly string[],
): void {
  command
    .optionsGroup('Options:')
    .option('--json', 'print one JSON document, for an error too')
    .option('--url <address>', 'the service (default: $PIPEFIT_URL, or the one on this machine)')
    .option('--key <key>', 'an access key (default: $PIPEFIT_KEY)')
    .addHelpText('after', ['\nExamples:', ...examples].join('\n  '))
    .addHelpText('after', EXIT_CODES)
    .action(async (...args) => {
      const [work, { runRemote }] = await Promise.all([load(), import('./run.ts')]);
      await runRemote(command.opts<RemoteFlags>(), (remote) =>
        work(remote, ...(args as Arguments)),
      );
    });
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}
