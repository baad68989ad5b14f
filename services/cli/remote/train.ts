import type { ResultOf, Schema } from '../../../client/index.ts';
import { UsageError } from '../exit.ts';
import { figure, table } from '../terminal/text.ts';
import { dryRun } from './dry-run.ts';
import { openInput, STANDARD_INPUT } from './input.ts';
import { type JobFlags, reportJob } from './jobs.ts';
import type { Remote } from './run.ts';

type Request = Schema<'TrainingRequestInput'>;

interface TrainFlags extends JobFlags, Partial<Pick<Request, 'model' | 'dataset' | 'promote'>> {
  readonly dryRun?: boolean;
}

export async function train(remote: Remote, path: string, flags: TrainFlags): Promise<void> {
  const { client, interrupted: signal } = remote;
  const body = withOverrides(await readRequest(path, signal), flags);
  if (flags.dryRun) return dryRun(remote, body, Boolean(flags.json));
  signal.throwIfAborted();
  // Not cut short by Ctrl-C, as only the reply gives the id to cancel the job by.
  const job = await client.start('POST /v1/trainings', { body });
  await reportJob(remote, job, flags, { label: 'Training', describe });
}

/** The service checks the fields. */
async function readRequest(path: string, signal: AbortSignal): Promise<Request> {
  const bytes = await (await openInput(path, signal)).arrayBuffer();
  try {
    const request = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
    if (request === null || typeof request !== 'object' || Array.isArray(request)) {
      throw new Error('It must be an object');
    }
    return request;
  } catch (error) {
    const source = path === STANDARD_INPUT ? 'Standard input' : path;
    throw new UsageError(`${source} is not a request in JSON: ${(error as Error).message}.`);
  }
}

function withOverrides(request: Request, { model, dataset, promote }: TrainFlags): Request {
  return {
    ...request,
    ...(model !== undefined && { model }),
    ...(dataset !== undefined && { dataset, source: undefined }),
    ...(promote !== undefined && { promote }),
  };
}

function describe(result: ResultOf<'POST /v1/trainings'>): string[] {
  const { model, live, promotion, metrics, timings } = result;
  const fitted = `fitted in ${(timings.fitMs / 1000).toFixed(2)} s`;
  const heading = `${model}: ${fitted}, ${live ? 'live' : 'not live'} (${promotion})`;
  const parts = (['train', 'test'] as const).filter((part) => metrics[part]);
  const names = new Set(parts.flatMap((part) => Object.keys(metrics[part] ?? {})));
  const rows = [...names].map((name) => [
    name,
    ...parts.map((part) => figure(metrics[part]?.[name] ?? 'NaN')),
  ]);
  const titles = parts.map((part) => (part === 'train' ? 'Train' : 'Test'));
  return rows.length > 0 ? [heading, '', ...table([['Metric', ...titles], ...rows])] : [heading];
}
