import { beforeAll, expect, test } from 'vitest';
import { messages } from '../../examples/support/messages.ts';
import { PATIENTLY, useService } from '../support/service.ts';

const service = useService();

const ROWS = messages(400);
const LONG = `A "long" one,\n${'about the parcel and the courier. '.repeat(9000)}`;
const SENTENCE = { message: 'Why was my CARD charged? I want a refund.' };

const WORDS = [
  { type: 'RegexTokenizer', inputCol: 'message', outputCol: 'tokens', pattern: '\\W+' },
  { type: 'StopWordsRemover', inputCol: 'tokens', outputCol: 'words' },
];
const LABEL = { type: 'StringIndexer', inputCol: 'team', outputCol: 'label' };

const predict = async (model, body, query = '') =>
  (await service.http.post(`/v1/models/${model}/predict${query}`, body)).body;

beforeAll(async () => {
  const lines = [...ROWS, { message: LONG, team: 'delivery' }].map(
    ({ message, team }) => `"${message.replaceAll('"', '""')}",${team}`,
  );
  await service.http.upload('messages', ['message,team', ...lines].join('\n'));
  await service.http.train({
    model: 'router',
    dataset: 'messages',
    pipeline: {
      stages: [
        LABEL,
        ...WORDS,
        { type: 'HashingTF', inputCol: 'words', outputCol: 'counts' },
        { type: 'IDF', inputCol: 'counts', outputCol: 'features' },
        { type: 'LogisticRegression', regParam: 0.01, maxIter: 10 },
      ],
    },
  });
});

test('a long text is stored whole, and its profile stays short', async () => {
  expect((await service.http.rows('messages')).at(-1).message).toBe(LONG);
  const { body, text } = await service.http.get('/v1/datasets/messages');
  expect(body.columns[0]).toMatchObject({ name: 'message', type: 'string', count: 401 });
  expect(text.length).toBeLessThan(10_000);
});

test('a raw sentence is classified, alone and in a batch scoring', async () => {
  expect((await predict('router', SENTENCE)).predictedLabel).toBe('billing');
  expect(await predict('router', SENTENCE, '?columns=words')).toEqual({
    words: ['card', 'charged', 'want', 'refund'],
  });
  expect((await predict('router', { message: null })).detail).toContain('"message" is null');
  await service.http.job('/v1/scorings', {
    model: 'router',
    dataset: 'messages',
    output: 'routed',
  });
  const [first] = await service.http.rows('routed');
  expect(first.probability).toEqual((await predict('router', ROWS[0])).probability);
});

test('a pattern that could hang is refused at once, by name', async () => {
  const stages = [{ ...WORDS[0], pattern: '(a+)\\1' }];
  const request = { model: 'bad', dataset: 'messages', pipeline: { stages } };
  const { status, body } = await service.http.post('/v1/trainings', request);
  expect(status).toBe(422);
  expect(body.errors).toEqual([
    { pointer: '/pipeline/stages/0/pattern', detail: expect.stringContaining('backreference') },
  ]);
});

test('new messages like the old ones are no drift, and another language is', async () => {
  const driftAfter = async (rows, sampled) => {
    await predict('router', rows);
    const report = async () => (await service.http.get('/v1/models/router/drift')).body;
    await expect.poll(async () => (await report()).sampled, PATIENTLY).toBeGreaterThan(sampled);
    return Object.fromEntries((await report()).columns.map(({ name, drifted }) => [name, drifted]));
  };
  expect(await driftAfter(messages(600).slice(400), 199)).toEqual({
    'message (length)': false,
    'message (common words)': false,
  });
  const foreign = ROWS.map(({ message }) => ({ message: message.replaceAll(/[aeiou]/g, 'ü') }));
  expect((await driftAfter(foreign, 599))['message (common words)']).toBe(true);
});

test('topics are told in words, and a text gets its share of each', async () => {
  const stages = [
    ...WORDS,
    { type: 'CountVectorizer', inputCol: 'words', outputCol: 'features', maxDF: 0.3, binary: true },
    { type: 'LDA', k: 3, subsamplingRate: 1, learningOffset: 1 },
  ];
  await service.http.train({ model: 'topics', dataset: 'messages', pipeline: { stages } });
  const { topics } = (await service.http.get('/v1/models/topics')).body.stages.at(-1).summary;
  const billing = topics.findIndex(({ terms }) => terms.slice(0, 8).includes('refund'));
  expect(topics[billing].terms).toEqual(expect.arrayContaining(['invoice', 'card', 'price']));
  expect((await predict('topics', SENTENCE)).topicDistribution[billing]).toBeGreaterThan(0.7);
  expect((await service.http.job('/v1/models/topics/retrain', {})).model).toBe('topics@2');
});

test('tuning finds that two words are too few', async () => {
  const stages = [
    LABEL,
    ...WORDS,
    { type: 'CountVectorizer', inputCol: 'words', outputCol: 'features', binary: true },
    { type: 'LogisticRegression', regParam: 0.01, maxIter: 10 },
  ];
  const tuning = { type: 'TrainValidationSplit', grid: { 'CountVectorizer.vocabSize': [2, 50] } };
  await service.http.train({ model: 'tuned', dataset: 'messages', pipeline: { stages }, tuning });
  const { body } = await service.http.get('/v1/models/tuned');
  expect(body.stages[3].params.vocabSize).toBe(50);
  expect(body.stages[4].fitted.featureNames).toContain('parcel');
});

test('a proposal learns from free text, and takes a null for it', async () => {
  const { body } = await service.http.post('/v1/proposals', {
    dataset: 'messages',
    labelCol: 'team',
  });
  expect(body.columns[0]).toEqual({ name: 'message', role: 'text' });
  const { model, metrics } = await service.http.train(body.training);
  expect(metrics.test.accuracy).toBeGreaterThan(0.9);
  expect((await predict(model, SENTENCE)).predictedLabel).toBe('billing');
  expect(await predict(model, { message: null })).toHaveProperty('predictedLabel');
});
