import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { Http } from '../support/http.ts';
import { PATIENTLY } from '../support/service.ts';
import { bundledPackages, filesIn, importedPackages } from './contents.ts';
import { addressOf, CHECKOUT, Workspace } from './installation.ts';

// The tests run in order: a later one uses the installs, and the model, of those before it.
vi.setConfig({ testTimeout: 900_000, hookTimeout: 900_000 });

const ADDON = 'engine/native/build/Release/pipefit.node';
/** y = 2x + 1, exactly. */
const LINE = `x,y\n${Array.from({ length: 50 }, (_, x) => `${x},${2 * x + 1}\n`).join('')}`;
const TRAINING = {
  model: 'line',
  dataset: 'line',
  pipeline: { stages: [{ type: 'RFormula', formula: 'y ~ x' }, { type: 'LinearRegression' }] },
};

const workspace = new Workspace();
const modelFile = join(workspace.folder, 'line@1.pipefit');
let tarball;
let packed;

beforeAll(async () => {
  tarball = await workspace.pack();
});
afterEach(() => workspace.stopAll());
afterAll(() => workspace.remove());

/** Uploads, trains and predicts with the installed command, and fetches the dashboard. */
async function expectMainJob(installation, url) {
  const pipefit = async (args, input) =>
    JSON.parse(await installation.pipefit([...args, '--json'], { PIPEFIT_URL: url }).output(input));
  expect((await pipefit(['upload', '-', '--name', 'line'], LINE)).result.rowCount).toBe(50);
  expect((await pipefit(['train', '-'], JSON.stringify(TRAINING))).result.model).toBe('line@1');
  expect((await pipefit(['predict', 'line', 'x=100'])).prediction).toBeCloseTo(201, 6);

  const http = new Http(url);
  const page = (await http.get('/')).text;
  const assets = [...page.matchAll(/(?:src|href)="(\/assets\/[^"]+)"/g)].map(([, path]) => path);
  const bundle = filesIn(join(installation.package, 'dist/dashboard/assets'));
  const types = [];
  for (const path of [...assets, ...bundle.map((file) => `/assets/${file}`), '/docs']) {
    const { status, headers } = await http.get(path);
    expect(status, path).toBe(200);
    if (assets.includes(path)) types.push(headers.get('content-type'));
  }
  expect(types.join()).toMatch(/javascript.*text\/css|text\/css.*javascript/);
}

describe('from the tarball', () => {
  let installation;
  beforeAll(async () => {
    installation = await workspace.install('a folder with spaces', tarball);
    packed = filesIn(installation.package);
  });

  test('it holds what runs, and nothing of the checkout or of a machine', () => {
    const sources = (folder, pattern) =>
      filesIn(join(CHECKOUT, folder))
        .filter((file) => pattern.test(file) && !file.startsWith('build/'))
        .map((file) => `${folder}/${file}`);
    expect(packed).toEqual(
      expect.arrayContaining([
        'dist/dashboard/index.html',
        ...sources('engine/native', /\.(cc|h|gyp)$/),
        ...sources('services', /\.py$/).map((file) => `dist/${file}`),
      ]),
    );
    const unwanted = /\.test\.|^tests\/|\/build\/|stamp|\.(node|o|pyc|map)$|(?<!\.d)\.tsx?$/;
    expect(packed.filter((file) => unwanted.test(file))).toEqual([]);
  });

  test('it imports just what it depends on', () => {
    const { dependencies } = JSON.parse(readFileSync(join(installation.package, 'package.json')));
    const declared = [...Object.keys(dependencies), 'pipefit'].sort();
    expect(importedPackages(installation.package)).toEqual(declared);
  });

  test('all that it installs or bundles has a permissive licence', async () => {
    const installed = JSON.parse(await installation.run(['npm', 'query', ':root *']).output());
    const packages = [...installed, ...bundledPackages(installation.package)];
    expect(packages.map(({ name }) => name)).toEqual(expect.arrayContaining(['fastify', 'react']));
    const permissive =
      /^(MIT|ISC|Apache-2.0|0BSD|BSD-[23]-Clause|BlueOak-1.0.0|Unlicense|(Python|PSF)-2.0)$/;
    const others = packages.filter(
      ({ name, license }) => name !== 'pipefit' && !permissive.test(license),
    );
    expect(others.map(({ name, license }) => `${name}: ${license}`)).toEqual([]);
  });

  test('a start with no compiler says what to install', async () => {
    const { status, stderr } = await installation.pipefit(['start'], { CXX: 'absent' }).finish();
    expect([status, stderr]).toEqual([1, expect.stringMatching(/needs a C\+\+ compiler: install/)]);
  });

  test('after a killed build, two starts at once share one, and run the main job', async () => {
    const objects = join(installation.package, 'engine/native/build/Release/obj.target');
    const compiled = () => filesIn(objects).filter((file) => file.endsWith('.o'));
    const killed = installation.pipefit(['start']);
    await expect
      .poll(() => compiled().length, { ...PATIENTLY, timeout: 300_000 })
      .toBeGreaterThan(2);
    await killed.stop('SIGKILL');
    // As a power cut can leave them.
    for (const file of compiled()) writeFileSync(join(objects, file), '');

    const starts = [{}, { PIPEFIT_DATA_DIR: 'second' }].map((env) =>
      installation.pipefit(['start'], env),
    );
    const [url] = await Promise.all(starts.map(addressOf));
    expect(starts.filter(({ stderr }) => stderr.includes('Compiling'))).toHaveLength(1);
    await expectMainJob(installation, url);
    const exported = await fetch(`${url}/v1/models/line/export`);
    writeFileSync(modelFile, new Uint8Array(await exported.arrayBuffer()));
  });

  test('a later start compiles nothing, and a typed program uses both exports', async () => {
    const start = installation.pipefit(['start']);
    cpSync(new URL('consumer.mts', import.meta.url), join(installation.folder, 'consumer.mts'));
    const tsc = [join(CHECKOUT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext'];
    const nodeTypes = ['--types', 'node', '--typeRoots', join(CHECKOUT, 'node_modules/@types')];
    await installation.run([...tsc, ...nodeTypes, 'consumer.mts']).output();
    const output = await installation
      .run(['node', 'consumer.mjs', await addressOf(start)])
      .output();
    expect(JSON.parse(output)).toEqual({
      version: 'consumer@1',
      prediction: expect.closeTo(201, 6),
      errors: [true, true],
    });
    expect(start.stderr).not.toContain('Compiling');
  });
});

describe('from the tarball, with --ignore-scripts', () => {
  let installation;
  beforeAll(async () => {
    installation = await workspace.install('no-scripts', '--ignore-scripts', tarball);
  });

  test('`serve` and `loadModel` need no addon', async () => {
    const http = new Http(await addressOf(installation.pipefit(['serve', modelFile])));
    expect((await http.post('/predict', [{ x: 3 }])).body[0].prediction).toBeCloseTo(7, 6);
    const script = `import { loadModel } from 'pipefit';
      console.log((await loadModel(process.argv[1])).predict({ x: 4 }).prediction);`;
    const node = ['node', '--input-type=module', '--eval', script, modelFile];
    expect(Number(await installation.run(node).output())).toBeCloseTo(9, 6);
    expect(existsSync(join(installation.package, ADDON))).toBe(false);
  });

  test('a user who cannot write to it runs the main job, and `api` compiles too', () =>
    installation.readOnly(async (pipefit, home) => {
      await expectMainJob(installation, await addressOf(pipefit(['start'])));
      expect(readdirSync(join(home, '.cache/pipefit'))).toHaveLength(1);

      const read = (file) => readFileSync(join(home, 'data', file), 'utf8');
      const port = read('postgres/postmaster.pid').split('\n')[3];
      const api = pipefit(['api'], {
        PIPEFIT_DATABASE_URL: `postgres://pipefit:${read('postgres.password')}@127.0.0.1:${port}/postgres`,
        XDG_CACHE_HOME: join(home, 'empty-cache'),
      });
      const http = new Http(await addressOf(api));
      const { body } = await http.get('/v1/datasets/line/correlations?method=spearman');
      expect(body.matrix[0][1]).toBeCloseTo(1, 12);
      expect(existsSync(join(installation.package, ADDON))).toBe(false);
    }));

  test('its owner runs the main job', async () => {
    await expectMainJob(installation, await addressOf(installation.pipefit(['start'])));
    expect(existsSync(join(installation.package, ADDON))).toBe(true);
  });
});

describe('from a git URL', () => {
  let installation;
  beforeAll(async () => {
    installation = await workspace.install('git', workspace.commit());
  });

  test("it has the tarball's files, and runs the main job", async () => {
    expect(filesIn(installation.package)).toEqual(packed);
    await expectMainJob(installation, await addressOf(installation.pipefit(['start'])));
  });

  test('without its build, as when scripts were blocked, the command says what to do', async () => {
    rmSync(join(installation.package, 'dist'), { recursive: true });
    const { status, stderr } = await installation.pipefit(['start']).finish();
    expect([status, stderr]).toEqual([1, expect.stringMatching(/not been built.*npm pack/)]);
  });
});
