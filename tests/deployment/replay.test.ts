import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../services/platform/processes.ts';
import { expectWhole } from '../compatibility/expectations.ts';
import { fill } from '../compatibility/sample.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { documented, runScript } from '../support/documented.ts';
import { Http } from '../support/http.ts';
import { holdTrainings } from '../support/locks.ts';
import { answer, PLANS_CSV, plansModelFile, trainPlans } from '../support/plans.ts';
import { PATIENTLY } from '../support/service.ts';
import { buildImage } from './build.ts';
import { composeConfig } from './compose.ts';
import { followScript } from './compose-commands.ts';
import { Container } from './container.ts';
import { Stack } from './stack.ts';

const BUILD_TIMEOUT_MS = 1_200_000;
/** The stack is a dozen processes, and SeaweedFS takes half a minute to stop. */
const STACK_TIMEOUT_MS = 600_000;
const PAGE = 'operations/containers.md';
const ROW = { plan: 'basic', calls: 1 };

const folder = temporaryFolder();
let image;

beforeAll(async () => {
  // The containers' users must reach their files.
  chmodSync(folder, 0o755);
  const build = await buildImage(join(folder, 'build'));
  console.info(`Steps that were not run:\n${build.skipped.join('\n')}`);
  image = build.image;
}, BUILD_TIMEOUT_MS);

afterAll(() => {
  execFileSync('chmod', ['-R', 'u+w', folder]);
  removeFolder(folder);
});

/** As `docker run`, until the test ends. */
async function run(spec = {}) {
  const container = new Container({ image, port: await freePort(), ...spec }, folder);
  onTestFinished(() => container.stop());
  await container.start();
  return container;
}

describe('the image', () => {
  test('runs as a user who has no compiler, and cannot write to the app', async () => {
    const container = new Container({ image, port: 0 }, folder);
    const sh = async (script) => `${(await container.exec(['sh', '-c', script])).stdout}`.trim();
    expect(Number(await sh('node -p "process.getuid()"'))).toBeGreaterThan(0);
    expect(await sh('for tool in g++ c++ make python3; do command -v $tool; done; true')).toBe('');
    await expect(sh('echo > /app/engine/native/build/new')).rejects.toThrow('Permission denied');
    await expect(sh('test -e /app/node_modules/typescript')).rejects.toThrow();
  });

  test('does not start without a key', async () => {
    const { environment } = image;
    // It refuses before it listens, so the image's own host can stay.
    const container = await run({ image: { ...image, prepare: async () => ({}) } });
    expect(await container.exited).toBe(1);
    expect(container.output).toContain(
      `To listen on ${environment.PIPEFIT_HOST}, set PIPEFIT_ADMIN_KEY`,
    );
  });

  test('runs everything by default, and keeps its data in the volume', async () => {
    const spec = {
      environment: { PIPEFIT_ADMIN_KEY: 'key' },
      mounts: { '/data': join(folder, 'data') },
    };
    const first = await run(spec);
    await first.untilHealthy();
    const http = new Http(first.url, 'key');
    await http.upload('plans', PLANS_CSV);
    await trainPlans(http, 'plans');
    expect((await http.get('/')).text).toContain('<script');
    expect(await first.stop()).toBe(0);
    expect(await first.isHealthy()).toBe(false);

    const second = await run(spec);
    await second.untilHealthy();
    const { body } = await new Http(second.url, 'key').post('/v1/models/plans/predict', ROW);
    expect(body).toEqual(answer('basic', 1));
  });
});

describe('on SageMaker', () => {
  test('`serve` alone looks in /opt/ml/model', async () => {
    const container = await run({ command: ['serve'] });
    expect(await container.exited).toBe(1);
    expect(container.output).toContain('There is nothing at /opt/ml/model');
  });

  test('`serve` answers /ping and /invocations from an unpacked model.tar.gz', async () => {
    const model = join(folder, 'model');
    mkdirSync(model);
    writeFileSync(join(folder, 'plans@3.pipefit'), plansModelFile());
    await runScript(
      'tar -czf model.tar.gz plans@3.pipefit; tar -xzf model.tar.gz -C model',
      folder,
      {},
    );
    const container = await run({
      command: ['serve', '/opt/ml/model'],
      mounts: { '/opt/ml/model': model },
    });
    await container.untilHealthy();

    const http = new Http(container.url);
    expect(await http.get('/ping')).toMatchObject({ status: 200, text: '' });
    expect((await http.post('/invocations', ROW)).body).toEqual(answer('basic', 1));
    const csv = await http.post('/invocations?columns=predictedLabel', 'basic,1\nbasic,0\n', {
      'content-type': 'text/csv',
    });
    expect(csv.text).toBe('leaves\nstays\n');
    expect(await container.stop()).toBe(0);
  });
});

describe('Compose', { timeout: STACK_TIMEOUT_MS }, () => {
  const project = join(folder, 'project');
  let secrets;
  let services;
  let stack;
  let inventory;
  const http = () => new Http(stack.containers('api')[0].url, secrets.PIPEFIT_ADMIN_KEY);
  const setting = (name) => stack.containers('api')[0].environment[name];

  beforeAll(async () => {
    mkdirSync(project);
    await runScript(documented(PAGE, 'Secrets'), project, {});
    secrets = parseEnv(readFileSync(join(project, '.env'), 'utf8'));
    services = composeConfig(project);
    stack = new Stack(services, image, join(folder, 'stack'));
    await stack.up();
  }, STACK_TIMEOUT_MS);
  afterAll(() => stack?.stop());

  test('refuses to go without any one secret', () => {
    expect(Object.keys(secrets)).toHaveLength(4);
    for (const name of Object.keys(secrets)) {
      expect(() => composeConfig(project, { [name]: '' })).toThrow(`${name} is missing a value`);
    }
  });

  test('uploads, trains and predicts', async () => {
    inventory = await fill(http());
    await expectWhole(http(), inventory);
  });

  test('stores a file of several S3 parts', async () => {
    await http().upload('large', `n,text\n${`1,${'x'.repeat(500)}\n`.repeat(40_000)}`);
    expect(await http().job('/v1/datasets', { name: 'large', from: 'large' })).toMatchObject({
      rowCount: 40_000,
    });
  });

  test('has two workers, which train at once', async () => {
    const release = await holdTrainings(setting('PIPEFIT_DATABASE_URL'));
    const trainings = ['left', 'right'].map((model) => trainPlans(http(), model));
    const running = async () => (await http().get('/v1/jobs?state=running')).body.items;
    await expect.poll(running, PATIENTLY).toHaveLength(2).finally(release);
    expect(await Promise.all(trainings)).toMatchObject([{ model: 'left@1' }, { model: 'right@1' }]);
  });

  test('has a Redis that appends and never evicts', async () => {
    const redis = new Redis(setting('PIPEFIT_REDIS_URL'));
    onTestFinished(() => redis.disconnect());
    expect(await redis.config('GET', 'appendonly')).toEqual(['appendonly', 'yes']);
    expect(await redis.config('GET', 'maxmemory-policy')).toEqual([
      'maxmemory-policy',
      'noeviction',
    ]);
  });

  test('lets nobody in without its secrets', async () => {
    expect((await http().withKey().get('/v1/models')).status).toBe(401);
    expect((await new Http(setting('AWS_ENDPOINT_URL')).get('/pipefit')).status).toBe(403);
    const [redis] = stack.containers('redis');
    const ping = 'unset REDISCLI_AUTH; redis-cli -u redis://127.0.0.1:6379 ping';
    expect(`${(await redis.exec(['sh', '-c', ping])).stdout}`).toContain('NOAUTH');
  });

  test('fails every health check while the servers are down, and recovers with its data', async () => {
    const health = () =>
      Promise.all(
        ['api', 'worker', 'postgres', 'redis', 's3']
          .flatMap((name) => stack.containers(name))
          .map((one) => one.isHealthy()),
      );
    await stack.stop(['postgres', 'redis', 's3']);
    expect(await health()).toEqual(Array(6).fill(false));
    await stack.up(['postgres', 'redis', 's3']);
    await expect.poll(health, { ...PATIENTLY, interval: 1000 }).toEqual(Array(6).fill(true));
    await expectWhole(http(), inventory);
  });

  test('is backed up, and restored to new volumes, as the docs say', async () => {
    await followScript(documented(PAGE, 'Back up the volumes'), stack, project);
    await stack.stop();
    stack = new Stack(services, image, join(folder, 'restored'));
    const said = await followScript(documented(PAGE, 'Restore the volumes'), stack, project);
    expect(said).toContain('Every dataset and model version is whole');
    await expectWhole(http(), inventory);
  });
});
