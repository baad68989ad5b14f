import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { beforeAll, describe, expect, test } from 'vitest';
import { answer, chances, PLANS_CSV, trainPlans } from '../support/plans.ts';
import { PATIENTLY, useService } from '../support/service.ts';

const service = useService();
const CSV = { 'content-type': 'text/csv' };
const LINES = { 'content-type': 'application/x-ndjson' };

const predict = (model, body, headers?) => {
  const [name, query = ''] = model.split('?');
  return service.http.post(`/v1/models/${name}/predict${query && '?'}${query}`, body, headers);
};
const numbersOf = (line) => line.match(/\d[\d.e-]*/g).map(Number);

/** Each column is indexed in alphabetical order, so row 1's values get 0 and row 2's get 1. */
const ODD_CSV = `id,Sepal.Length,__proto__,day,"a,b",도시
9007199254740992,1.5,=1+1,2020-01-02,1,부산
9007199254740993,2.5,café,not a date,2,서울
`;
const ODD_COLUMNS = ['id', 'Sepal.Length', '__proto__', 'day', 'a,b', '도시'];

beforeAll(async () => {
  const { http } = service;
  await http.upload('plans', PLANS_CSV);
  await http.upload('odd', ODD_CSV);
  await trainPlans(http, 'plans');
  await trainPlans(http, 'skipping', { 0: { handleInvalid: 'skip' } });
  const indexer = {
    type: 'StringIndexer',
    inputCols: ODD_COLUMNS,
    outputCols: ODD_COLUMNS.map((_, i) => `i${i}`),
    stringOrderType: 'alphabetAsc',
  };
  await http.train({ model: 'odd', dataset: 'odd', pipeline: { stages: [indexer] } });
});

describe('each format is answered in kind, with no label asked for', () => {
  test('a row, and an array', async () => {
    const one = await predict('plans', { plan: 'basic', calls: 1, extra: [] });
    expect(one.body).toEqual(answer('basic', 1));
    expect(one.headers.get('pipefit-model')).toBe('plans@1');
    const rows = [
      { plan: 'plus', calls: 1 },
      { ' PLAN ': 'basic', Calls: '0' },
    ];
    expect((await predict('plans', rows)).body).toEqual([answer('plus', 1), answer('basic', 0)]);
    expect((await predict('plans', [])).body).toEqual([]);
  });

  test('JSON Lines', async () => {
    const body = '{"plan":"plus","calls":1}\r\n\r\n{"plan":"basic","calls":0}';
    const { text, headers } = await predict('plans', body, LINES);
    expect(headers.get('content-type')).toContain('application/x-ndjson');
    const lines = text.trimEnd().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toEqual([answer('plus', 1), answer('basic', 0)]);
  });

  test('CSV, with a column for the probability of each label', async () => {
    const { text, headers } = await predict('plans', 'calls,plan\n1,plus\n', CSV);
    expect(headers.get('content-type')).toContain('text/csv');
    const [header, line] = text.split('\n');
    expect(header).toBe(
      'prediction,probability,predictedLabel,probability(stays),probability(leaves)',
    );
    expect(line).toMatch(/^1,"\[[\d.]+,[\d.]+\]",leaves,[\d.]+,[\d.]+$/);
    expect(numbersOf(line)).toEqual([1, ...chances('plus', 1), ...chances('plus', 1)]);
  });

  test('?columns= picks any of the columns, and asks only for the inputs behind them', async () => {
    const picked = await predict('plans?columns=features,predictedLabel', {
      plan: 'plus',
      calls: 2.5,
    });
    expect(picked.body).toEqual({ features: [1, 2.5], predictedLabel: 'leaves' });
    expect((await predict('plans?columns=planIndex', { plan: 'plus' })).body).toEqual({
      planIndex: 1,
    });
    const withComma = await predict('odd?columns=a,b&columns=i4', { 'a,b': 2 });
    expect(withComma.body).toEqual({ 'a,b': 2, i4: 1 });
  });
});

describe('faults that are common in model servers', () => {
  test.each([
    [{ plan: 'gold', calls: 0 }, '/1/plan', /^Row 2: .*"plan" is "gold", which the fit never saw/],
    [{ plan: null, calls: 0 }, '/1/plan', /^Row 2: .*"plan" is null/],
    [{ plan: 'plus', calls: null }, '/1/calls', /^Row 2: .*"calls" is null/],
    [{ plan: 'plus', calls: 'many' }, '/1/calls', /^Row 2: .*"calls" takes a number, not "many"/],
    [{ plan: 'plus', cals: 1 }, '/1/calls', /"calls" is absent. Is "cals" a misspelling/],
    [{ PLAN: 'plus', Plan: 'basic', calls: 1 }, '/1/plan', /"plan" is given twice/],
    [7, '/1', /^Row 2: A row is an object/],
  ])('%j is a 422 that names the row, the input and the value', async (row, pointer, detail) => {
    const { body } = await predict('plans', [{ plan: 'basic', calls: 0 }, row]);
    expect(body).toMatchObject({ status: 422, errors: [{ pointer }] });
    expect(body.detail).toMatch(detail);
  });

  test.each(['2', '2.0', '"2"', '"2.0"', '2e0'])(
    '%s is category 2 in each format',
    async (value) => {
      const model = 'odd?columns=i4';
      expect((await predict(model, `{"a,b":${value}}`)).text).toBe('{"i4":1}');
      expect((await predict(model, `{"a,b":${value}}`, LINES)).text).toBe('{"i4":1}\n');
      expect((await predict(model, `"a,b"\n${value}`, CSV)).text).toBe('i4\n1\n');
    },
  );

  test('an integer past 2^53 is read, and written, exactly', async () => {
    const model = 'odd?columns=id,i0';
    const [low, high] = ['{"id":9007199254740992}', '{"id": 9007199254740993}'];
    const expected = [
      { id: '9007199254740992', i0: 0 },
      { id: '9007199254740993', i0: 1 },
    ];
    expect((await predict(model, high)).body).toEqual(expected[1]);
    expect((await predict(model, `[${low},${high}]`)).body).toEqual(expected);
    expect(JSON.parse((await predict(model, high, LINES)).text)).toEqual(expected[1]);
    expect((await predict(model, 'id\n9007199254740993', CSV)).text).toBe(
      'id,i0\n9007199254740993,1\n',
    );
  });

  test('any text is a name, and text that looks like a date stays text', async () => {
    const row = '{"Sepal.Length":2.5,"__proto__":"café","day":"2020-01-02","도시":"서울"}';
    const { text } = await predict('odd?columns=__proto__,day,i1,i2,i3,i5', row);
    expect(text).toBe('{"__proto__":"café","day":"2020-01-02","i1":1,"i2":1,"i3":0,"i5":1}');
    expect((await predict('odd', ODD_CSV, CSV)).text).toBe(
      'i0,i1,i2,i3,i4,i5\n0,0,0,0,0,0\n1,1,1,1,1,1\n',
    );
  });

  test('NaN and the infinities leave the reply valid JSON', async () => {
    const rows = '[{"calls":"NaN"},{"calls":NaN},{"calls":-Infinity},{"calls":"Infinity"}]';
    const { text } = await predict('plans?columns=calls', rows);
    expect(text).toBe('[{"calls":null},{"calls":null},{"calls":"-Infinity"},{"calls":"Infinity"}]');
  });

  test('renamed output columns keep their names', async () => {
    await trainPlans(service.http, 'renamed', { 3: { predictionCol: 'y', probabilityCol: 'p' } });
    const { prediction, probability, ...labelled } = answer('basic', 1);
    const { body } = await predict('renamed', { plan: 'basic', calls: 1 });
    expect(body).toEqual({ y: prediction, p: probability, ...labelled });
  });

  test('a skipped row keeps its place, and is a 422 on its own', async () => {
    const rows = ['plus', 'gold', 'basic'].map((plan) => ({ plan }));
    const model = 'skipping?columns=planIndex';
    expect((await predict(model, rows)).body).toEqual([{ planIndex: 1 }, null, { planIndex: 0 }]);
    const lines = rows.map((row) => JSON.stringify(row)).join('\n');
    expect((await predict(model, lines, LINES)).text).toBe(
      '{"planIndex":1}\nnull\n{"planIndex":0}\n',
    );
    expect((await predict(model, 'plan\nplus\n\nbasic', CSV)).text).toBe('planIndex\n1\n""\n0\n');
    expect((await predict(model, rows[1])).body.detail).toContain('plans skipped the row');
  });

  test('?absent=null reads an absent input as null', async () => {
    expect((await predict('plans?columns=calls&absent=null', {})).body).toEqual({ calls: null });
    const { text } = await predict('plans?columns=plan,calls&absent=null', 'plan\nplus', CSV);
    expect(text).toBe('plan,calls\nplus,\n');
  });

  test('text in a CSV reply cannot run as a formula', async () => {
    const { text } = await predict('odd?columns=__proto__', '__proto__\n=1+1', CSV);
    expect(text).toBe("__proto__\n'=1+1\n");
  });
});

describe('CSV as people save it', () => {
  const plain = 'Sepal.Length,도시\n2.5,서울\n,부산\n';
  test.each([
    ['a byte-order mark', `\ufeff${plain}`],
    ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
    [
      'a declared code page',
      iconv.encode(plain, 'cp949'),
      { 'content-type': 'text/csv; charset=cp949' },
    ],
    ['gzip', gzipSync(plain), { 'content-encoding': 'gzip' }],
    ['CRLF and blank lines', 'Sepal.Length,도시\r\n2.5,서울\r\n\r\n,부산\r\n\r\n'],
    ['semicolons and decimal commas', 'sep=;\nSepal.Length;도시\n2,5;서울\n;부산'],
    ['tabs, spaces and a title', 'Flowers, 2024\n\n sepal.length \t도시\n 2.5\t서울 \n\t부산'],
    ['padding below a sheet', 'id,Sepal.Length,도시\n1,2.5,서울\n2,,부산\n,,\n,,\n'],
    ['NA, quotes and spare separators', '"Sepal.Length","도시",\n"2.5","서울",,\nNA,부산'],
  ])('%s', async (_, body, headers = {}) => {
    const { text } = await predict('odd?columns=Sepal.Length,i5', body, { ...CSV, ...headers });
    expect(text).toBe('Sepal.Length,i5\n2.5,1\n,0\n');
  });

  test.each([
    ['a row follows it', 'id,plan,calls\n,,\n1,plus,2\n,,\n', 'plan,calls\n,\nplus,2\n'],
    ['the columns are just the inputs', 'plan,calls\nplus,2\n,\n', 'plan,calls\nplus,2\n,\n'],
  ])('a line of bare separators is a row of nulls where %s', async (_, body, reply) => {
    expect((await predict('plans?columns=plan,calls', body, CSV)).text).toBe(reply);
  });
});

test.each([
  ['plans', '', {}, 400, 'The body is empty'],
  ['plans', '', CSV, 400, 'The body is empty'],
  ['plans', '{"plan":\n"basic" "calls"}', {}, 400, 'JSON on line 2'],
  ['plans', PLANS_CSV, {}, 400, 'Content-Type'],
  ['plans', '{"plan":"basic","calls":0}\n{"plan":', LINES, 400, 'JSON on line 2'],
  ['plans', 'plan,calls\nbasic,1,000', CSV, 400, 'Line 2 has 3 values for 2 columns'],
  ['plans', 'plan,calls\nbasic', CSV, 400, 'Line 2 has 1 value for 2 columns'],
  ['plans', 'plan,calls\n"basic,1', CSV, 400, 'line 2 has a quote that never closes'],
  [
    'plans',
    Buffer.from('plan,calls\nbásic,1', 'latin1'),
    CSV,
    400,
    'Line 2 has bytes that are not',
  ],
  ['plans', '{}', { 'content-encoding': 'gzip' }, 400, 'not valid gzip'],
  ['plans', '{}', { 'content-type': 'text/csv; charset=klingon' }, 415, 'not a known charset'],
  ['plans', gzipSync(Buffer.alloc(65 * 2 ** 20)), { 'content-encoding': 'gzip' }, 413, '64 MB'],
  ['plans', 'plan;calls\nbasic;2,5\nbasic;1.25', CSV, 422, 'both as "2,5" and "1.25"'],
  ['plans', 'plan,cals\nbasic,1', CSV, 422, 'The header: The input "calls" is absent. Is "cals"'],
  ['plans', 'plan,calls,calls\nbasic,1,2', CSV, 422, 'given twice'],
  ['plans', 'basic,1', CSV, 422, 'The header: The input "plan" is absent'],
  ['plans?columns=featurs', '{}', {}, 422, 'Did you mean "features"?'],
  ['plans?colums=features', '{}', {}, 422, 'Did you mean "columns"?'],
  ['plans?absent=nul', '{}', {}, 422, 'Did you mean "null"?'],
  ['plans@', '{}', {}, 422, 'NAME@VERSION'],
  ['plan', '{}', {}, 404, 'Did you mean "plans"?'],
])('refusal %#, of %s, names its cause', async (model, body, headers, status, words) => {
  const problem = (await predict(model, body, headers)).body;
  expect(problem).toMatchObject({ status, detail: expect.stringContaining(words) });
});

describe('a row with no query, which skips the router', () => {
  const path = '/v1/models/plans/predict';

  test.each([
    '{"plan":"plus","calls":1}',
    '{"plan":"새것","calls":1}',
    '{"plan":"plus"}',
    '{"plan":',
    ' {"plan":"plus","calls":1}',
    '[{"plan":"plus","calls":1}]',
  ])('gets what the route gives: %s', async (body) => {
    const replyTo = async (query) => {
      const { status, headers, text } = await service.http.post(path + query, body);
      return { status, text, ...Object.fromEntries(headers), date: undefined };
    };
    const routed = await replyTo('?absent=error');
    expect(await replyTo('')).toEqual(routed);
  });

  test('may arrive in pieces', async () => {
    await predict('plans', { plan: 'plus', calls: 1 });
    const [start, rest] = ['{"plan":"plus",', '"calls":1}'];
    const headers = { 'content-length': start.length + rest.length };
    const sending = request(service.http.url + path, { method: 'POST', headers });
    sending.write(start);
    await sleep(100);
    const [reply] = await once(sending.end(rest), 'response');
    expect(await json(reply)).toEqual(answer('plus', 1));
  });
});

test('a large request lets others pass, and one version answers all of it', async () => {
  const { http } = service;
  await trainPlans(http, 'busy');
  await trainPlans(http, 'busy', { 1: { stringOrderType: 'frequencyAsc' } });
  const rows = 800_000;
  const large = predict('busy?columns=prediction', `plan,calls\n${'basic,1\n'.repeat(rows)}`, CSV);

  const sampled = async () => (await http.get('/v1/models/busy/drift')).body.sampled;
  await expect.poll(sampled, { ...PATIENTLY, interval: 5 }).toBeGreaterThan(0);
  await http.put('/v1/models/busy/aliases/live', { version: 2 });
  const single = await predict('busy?columns=prediction', { plan: 'basic', calls: 1 });
  expect(single.body).toEqual({ prediction: 0 });
  // Rows are counted as their reply is sent, so the large request is still being scored.
  expect((await http.get('/metrics')).text).toContain('rows_total{model="busy"} 1\n');

  const { text, headers } = await large;
  expect(headers.get('pipefit-model')).toBe('busy@1');
  expect(text === `prediction\n${'1\n'.repeat(rows)}`).toBe(true);
});
