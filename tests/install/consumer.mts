// A user's program. The install tests copy it beside an installed pipefit, then compile and run it.
import { InputError, loadModel } from 'pipefit';
import { Client, PipefitError } from 'pipefit/client';

const client = new Client({ url: process.argv[2] });

const training = await client.start('POST /v1/trainings', {
  body: {
    model: 'consumer',
    dataset: 'line',
    pipeline: {
      stages: [{ type: 'RFormula', formula: 'y ~ x' }, { type: 'LinearRegression' }],
    },
  },
});
const { result } = await client.waitForJob(training);
const version: string = result.model;

const exported = await client.fetch('GET /v1/models/{ref}/export', { path: { ref: version } });
const model = await loadModel(new Uint8Array(await exported.arrayBuffer()));
const prediction: number | undefined = model.predict({ x: 100 }).prediction;

// @ts-expect-error: the result of a training has no such field.
result.rowCount;
// @ts-expect-error: the route needs a path.
const refusal = await client.call('GET /v1/datasets/{ref}', {}).catch((error) => error);
// @ts-expect-error: it takes one argument.
const failure = await loadModel(new Uint8Array(3), 'zip').catch((error) => error);

const errors = [refusal instanceof PipefitError, failure instanceof InputError];
console.log(JSON.stringify({ version, prediction, errors }));
