import type { Schema } from '../../../client/index.ts';
import { printJson, printLines, warn } from '../terminal/output.ts';
import { counted, table } from '../terminal/text.ts';
import type { Remote } from './run.ts';

type Plan = Schema<'DryRun'>;
type Column = Plan['stages'][number]['columns'][number];

/** Has the service check a training, and prints what it would do. */
export async function dryRun(
  { client, interrupted: signal }: Remote,
  body: Schema<'TrainingRequestInput'>,
  json: boolean,
): Promise<void> {
  const query = { dryRun: 'true' };
  const plan = (await client.call('POST /v1/trainings', { body, query, signal })) as Plan;
  if (json) return printJson(plan);
  const { columns = [] } = body.dataset
    ? await client.call('GET /v1/datasets/{ref}', { path: { ref: body.dataset }, signal })
    : {};
  await printLines(['The request is valid. Nothing was trained.', ...describe(plan, columns)]);
  warn(
    plan.trials?.flatMap(({ params, error }) =>
      error ? `${JSON.stringify(params)}: ${error}` : [],
    ),
  );
}

function describe({ stages, evaluator, trials }: Plan, inputs: readonly Column[]): string[] {
  const rows = stages.map(({ id, columns }, i) => {
    const before = new Set((stages[i - 1]?.columns ?? inputs).map(spell));
    return [
      id,
      columns
        .map(spell)
        .filter((column) => !before.has(column))
        .join(', '),
    ];
  });
  return [
    ...(rows.length > 0 ? ['', ...table([['Stage', 'Adds'], ...rows]), ''] : []),
    ...(evaluator ? [`Evaluator: ${evaluator.type}`] : []),
    ...(trials ? [`Tuning: ${counted(trials.length, 'trial')}`] : []),
  ];
}

function spell({ name, type, size }: Column): string {
  return `${name} (${type}${size ? ` of ${size}` : ''})`;
}
