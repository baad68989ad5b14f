import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { holdTrainings } from '../support/locks.ts';
import { Program } from '../support/program.ts';
import { useService } from '../support/service.ts';

const PIPEFIT = [process.execPath, fileURLToPath(new URL('../../bin/pipefit.js', import.meta.url))];
const IN_TERMINAL = [
  'python3',
  '-c',
  'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))',
];
const LIST_MODULES = `--import=${new URL('../support/list-modules.js', import.meta.url)}`;
const ESCAPES = '\x1b]0;title\x07\x9b2J';

/** y = 2x + 1, exactly. */
const LINE = `x,y\n${Array.from({ length: 50 }, (_, x) => `${x},${2 * x + 1}\n`).join('')}`;
const TRAINING = {
  model: 'line',
  dataset: 'line',
  split: { weights: [0.7, 0.3], seed: 1 },
  pipeline: { stages: [{ type: 'RFormula', formula: 'y ~ x' }, { type: 'LinearRegression' }] },
};

const folder = temporaryFolder();
const files = createServer((_, response) => response.end('a\n1\n2\n')).listen(0, '127.0.0.1');
await once(files, 'listening');
const filesUrl = `http://127.0.0.1:${files.address().port}`;
const service = useService({ PIPEFIT_ADMIN_KEY: 'admin', PIPEFIT_SOURCES: filesUrl });
afterAll(() => {
  files.close().closeAllConnections();
  removeFolder(folder);
});

function start(args, { prefix = [], env = {} } = {}) {
  const settings = {
    PIPEFIT_URL: service.http.url,
    PIPEFIT_KEY: 'admin',
    TMPDIR: join(folder, 'tmp'),
  };
  return new Program([...prefix, ...PIPEFIT, ...args], {
    cwd: folder,
    env: { PATH: process.env.PATH, TERM: 'xterm', ...settings, ...env },
  });
}
const pipefit = (args, input) => start(args).finish(input);
const json = async (args, input) => JSON.parse(await start([...args, '--json']).output(input));
const save = (name, content) => writeFileSync(join(folder, name), content);
const near = (value) => ({ prediction: expect.closeTo(value, 6) });

let uploaded;
let trained;
beforeAll(async () => {
  mkdirSync(join(folder, 'tmp'));
  save('line.csv', LINE);
  save('line.json', JSON.stringify(TRAINING));
  uploaded = await pipefit(['upload', 'line.csv']);
  trained = await pipefit(['train', 'line.json']);
});

describe('upload', () => {
  test('names the dataset after its file, and lists the columns', () => {
    expect(uploaded).toEqual({
      status: 0,
      stderr: '',
      stdout: [
        'line@1: 50 rows, 2 columns\n',
        'Column  Type  Missing  Min  Max',
        'x       long  0        0    49',
        'y       long  0        1    99\n',
      ].join('\n'),
    });
  });

  test('reads parts, one from a pipe, with the options given', async () => {
    save('first.txt', 'title\n7\t1,5\t01/02/2020\n');
    const options = [
      '--skip-rows=1',
      '--no-header',
      '--delimiter=\\t',
      '--decimal=,',
      '--null-value=?',
    ];
    const more = ['--date-format=dd/MM/yyyy', '--type=_c0=string', '--name=parts'];
    await json(['upload', 'first.txt', '-', ...options, ...more], 'title\n8\t?\t03/04/2020\n');
    expect(await service.http.rows('parts')).toEqual([
      { _c0: '7', _c1: 1.5, _c2: '2020-02-01' },
      { _c0: '8', _c1: null, _c2: '2020-04-03' },
    ]);
    expect(readdirSync(join(folder, 'tmp'))).toEqual([]);
  });

  test('has the service fetch a URL, and shows warnings apart from the result', async () => {
    const { result } = await json(['upload', `${filesUrl}/fetched.csv`]);
    expect(result).toMatchObject({ dataset: 'fetched@1', rowCount: 2 });
    const { stdout, stderr } = await pipefit(
      ['upload', '-', '-n', 'fetched', '--append'],
      'a\n0.5\n',
    );
    expect(stdout).toMatch(/^fetched@2: 3 rows, 1 column\n/);
    expect(stderr).toMatch(/^warning: .*"a".*double/);
  });
});

describe('train', () => {
  test('shows the metrics of both parts', () => {
    expect(trained.stdout).toMatch(
      /^line@1: .*, live .*\n\nMetric +Train +Test\n(.*\n)*r2 +1 +1\n/,
    );
    expect(trained).toMatchObject({ status: 0, stderr: '' });
  });

  test('takes a request from a pipe, with overrides, and need not wait', async () => {
    const flags = ['--model=other', '--dataset=line@1', '--promote=never', '--no-wait'];
    const id = await start(['train', '-', ...flags]).output(
      `\ufeff${JSON.stringify({ ...TRAINING, dataset: 'absent' })}`,
    );
    const { body } = await service.http.get(`/v1/jobs/${id.trim()}?wait=60`);
    expect(body.result).toMatchObject({ model: 'other@1', live: false });
  });

  test('a dry run lists what each stage adds, and trains nothing', async () => {
    const { stdout } = await pipefit(['train', 'line.json', '--dry-run', '--model=dry']);
    expect(stdout).toMatch(
      /\nRFormula +features \(vector\), label \(double\)\nLinearRegression +prediction \(double\)\n/,
    );
    expect((await service.http.get('/v1/jobs?subject=dry')).body.items).toEqual([]);
  });

  test('in a terminal it has a bar, and Ctrl-C cancels the job', async () => {
    onTestFinished(await holdTrainings(service.postgres.url));
    const terminal = start(['train', 'line.json', '--model=stopped'], { prefix: IN_TERMINAL });
    onTestFinished(() => terminal.stop());
    await terminal.says(/Training [█░]+ +\d+%/, 'stdout');
    terminal.process.stdin.write('\x03');
    const { status, stdout } = await terminal.ended;
    expect([status, stdout]).toEqual([130, expect.stringContaining('The job is cancelled.')]);
    const { items } = (await service.http.get('/v1/jobs?subject=stopped')).body;
    expect(items).toMatchObject([{ state: 'cancelled' }]);
  });
});

describe('predict', () => {
  test.each([
    [['x=10', 'extra=a=b'], '', near(21)],
    [['[{"x": 1}, {"x": 2}]'], '', [near(3), near(5)]],
    [['--columns=x', '{"x": 9007199254740993}'], '', { x: '9007199254740993' }],
    [['--columns=x', 'x='], '', { x: null }],
    [['--columns=x', '--absent=null', 'z=1'], '', { x: null }],
    [[], 'x\n1\n2\n', [near(3), near(5)]],
    [['-'], '{"x": 1}\n{"x": 2}\n', [near(3), near(5)]],
  ])('%j, with the input %j, gives one JSON document', async (args, input, expected) => {
    expect(await json(['predict', 'line', ...args], input)).toEqual(expected);
  });

  test("results come in the file's format", async () => {
    save('year=2020.csv', Buffer.from('é;x\nà;1\nè;2\n', 'latin1'));
    const csv = await start([
      'predict',
      'line',
      'year=2020.csv',
      '-c',
      'x',
      '--encoding=latin1',
    ]).output();
    expect(csv.split(/\r?\n/)).toEqual(['x', '1', '2', '']);
    const lines = await start(['predict', 'line', '-c', 'x', '--format=jsonl']).output('{"x": 1}');
    expect(lines).toBe('{"x":1}\n');
  });

  test('a closed pipe is quiet', async () => {
    const program = start(['predict', 'line']);
    program.process.stdout.destroy();
    expect(await program.finish(LINE)).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});

describe('a failure', () => {
  test.each(
    [
      [['upload'], '', 2, 'usage', /missing required argument/],
      [['upload', 'absent.csv'], '', 2, 'usage', /absent.csv: There is no such file/],
      [['upload', 'tmp'], '', 2, 'usage', /tmp is a folder/],
      [['train', '-'], '{"model": ', 2, 'usage', /Standard input is not a request in JSON/],
      [['predict', 'line', 'x=1', 'x=2'], '', 2, 'usage', /"x" is given twice/],
      [['predict', 'line', 'x=1', '--url=ftp://127.0.0.1'], '', 2, 'usage', /http:\/\//],
      [['predict', 'line', 'x=many'], '', 1, 'invalid-data', /"x" takes a number/],
      [['predict', 'line', 'x=1', '--key=wrong'], '', 1, 'unauthorized', /key/],
      [['predict', 'line', 'x=1', `--url=${filesUrl}`], '', 3, 'unavailable', /not a prediction/],
      [['train', 'line.json', `--url=${filesUrl}`], '', 3, 'unavailable', /not JSON/],
    ].map(([args, ...rest]) => [args.join(' ').replace(filesUrl, 'ELSEWHERE'), args, ...rest]),
  )('of `%s` has its exit code, and is JSON too', async (_, args, input, status, code, message) => {
    const outcome = await pipefit([...args, '--json'], input);
    expect(outcome).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(JSON.parse(outcome.stdout).error).toMatchObject({
      code,
      detail: expect.stringMatching(message),
    });
  });

  test('points at the field at fault', async () => {
    expect(await pipefit(['train', 'line.json', '--dataset=lime'])).toEqual({
      status: 1,
      stdout: '',
      stderr: 'pipefit: There is no dataset "lime". Did you mean "line"?\n  at /dataset\n',
    });
  });

  test('of a job names the job', async () => {
    const { status, stdout } = await pipefit(
      ['upload', '-', '-n', 'bad', '--type=a=long', '--json'],
      'a\nword\n',
    );
    const { error } = JSON.parse(stdout);
    const { body } = await service.http.get(`/v1/jobs/${error.job}`);
    expect([status, body.state, body.error.detail]).toEqual([1, 'failed', error.detail]);
  });

  test('to connect is 3', async () => {
    const server = createServer((request) => request.socket.destroy()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => server.close());
    const env = { PIPEFIT_URL: '', PIPEFIT_PORT: String(server.address().port) };
    const { status, stderr } = await start(['upload', 'line.csv'], { env }).finish();
    expect(status).toBe(3);
    expect(stderr).toContain(`cannot be reached at http://127.0.0.1:${env.PIPEFIT_PORT}`);
  });
});

test('data cannot steer the terminal', async () => {
  const name = `a${ESCAPES}`;
  save('escapes.json', JSON.stringify([{ [name]: ESCAPES }, { [name]: 'plain' }]));
  const upload = await pipefit(['upload', 'escapes.json']);
  const pipeline = { stages: [{ type: 'StringIndexer', inputCol: name, outputCol: 'index' }] };
  await service.http.train({ model: 'escapes', dataset: 'escapes', pipeline });
  const echo = ['predict', 'escapes', '--columns', name];
  save('escapes.csv', `"${name}"\n"${ESCAPES}"\n`);
  const outcomes = await Promise.all([
    upload,
    pipefit([...echo, 'escapes.json']),
    pipefit(['predict', 'escapes', `${name}=unseen`, '--json']),
    start([...echo, 'escapes.csv'], { prefix: IN_TERMINAL, env: { TERM: 'dumb' } }).ended,
  ]);
  for (const { stdout, stderr } of outcomes) {
    expect(stdout).toContain('u009b2J');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\r\n]/u);
  }
  expect(JSON.parse(outcomes[1].stdout)[0]).toEqual({ [name]: ESCAPES });
});

test.each([[[]], [['upload']], [['train']], [['predict']]])(
  'the help of %j has examples, and loads only the parser',
  async (command) => {
    const { status, stdout, stderr } = await start([...command, '--help'], {
      env: { NODE_OPTIONS: LIST_MODULES },
    }).finish();
    expect([status, stdout]).toEqual([0, expect.stringMatching(`Examples:\n  pipefit ${command}`)]);
    expect(stderr.split(/\s+/).filter(Boolean)).toEqual(['loaded:', 'commander']);
  },
);
