import { expect, test } from 'vitest';
import { useService } from '../support/service.ts';

/* JSON can carry a NUL and half a surrogate pair, and Postgres's text type holds neither. */

const ODD = 'a\0b\ud800c';

const service = useService();

test('they survive in the names that a pipeline gives', async () => {
  const { http } = service;
  await http.upload('words', 'word\nsome\nsome\nother\n');
  const stages = [{ type: 'StringIndexer', id: ODD, inputCol: 'word', outputCol: ODD }];
  await http.put('/v1/pipelines/odd', { stages });
  await http.train({ model: 'odd', dataset: 'words', pipeline: 'odd' });
  expect((await http.get('/v1/pipelines/odd')).body.stages).toEqual(stages);
  expect((await http.get('/v1/models/odd')).body.stages[0].id).toBe(ODD);
  expect((await http.post('/v1/models/odd/predict', { word: 'other' })).body).toEqual({ [ODD]: 1 });
});

test.each(['a\0b', 'a\ud800b'])("%j is refused as a key's name, and not altered", async (name) => {
  const { body } = await service.http.post('/v1/keys', { name, scope: 'read' });
  expect(body).toMatchObject({ status: 422, errors: [{ pointer: '/name' }] });
});

test.each([
  ['/v2/models/a%00b', 422],
  ['/v2/models/a/versions/%00', 422],
  ['/v1/jobs/%00', 404],
  ['/v1/models/a%00b', 422],
  ['/v1/models?cursor=%00', 422],
  ['/v1/models/%ED%A0%80', 400],
])('GET %s is a %i', async (path, status) => {
  expect((await service.http.get(path)).status).toBe(status);
});
