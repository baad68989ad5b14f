import { expect, test } from 'vitest';
import { breakingChanges } from './breaking-changes.ts';

const named = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ content: { 'application/json': { schema } } });
const object = (properties, required = []) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});

const BEFORE = {
  paths: {
    '/fits': {
      post: {
        operationId: 'fit',
        security: [{ key: ['write'] }],
        parameters: [{ in: 'query', name: 'wait', schema: { type: 'number', maximum: 600 } }],
        requestBody: json(named('Fit')),
        responses: { 200: json(named('Job')), 202: {} },
      },
    },
  },
  components: {
    schemas: {
      Fit: object(
        {
          name: { type: 'string', maxLength: 63, pattern: '^\\w+$' },
          promote: { type: 'string', enum: ['always', 'never'], default: 'never' },
          seed: { type: ['integer', 'string'] },
          stages: { type: 'array', minItems: 1, items: { oneOf: [named('Tree'), named('Line')] } },
          options: { type: 'object' },
        },
        ['name'],
      ),
      Tree: object({ type: { const: 'Tree' }, depth: { type: 'integer', minimum: 0 } }),
      Line: object({ type: { const: 'Line' }, penalty: { type: 'number', minimum: 0 } }),
      Job: object(
        {
          id: { type: 'string', format: 'uuid' },
          state: { type: 'string', enum: ['queued', 'done'] },
          rows: { anyOf: [{ type: 'integer' }, { type: 'null' }] },
          parts: { type: 'array', items: named('Job') },
        },
        ['id'],
      ),
    },
  },
};

function after(edit) {
  const document = structuredClone(BEFORE);
  const { schemas } = document.components;
  const fields = Object.values(schemas).map(({ properties }) => properties);
  edit({
    ...document,
    ...schemas,
    ...Object.assign({}, ...fields),
    route: document.paths['/fits'].post,
  });
  return breakingChanges(BEFORE, document);
}

const set = Object.assign;
const BODY = 'application/json';
const REPLY = '200 application/json';

test.each([
  ['was removed', ({ paths }) => delete paths['/fits']],
  ['is now named train', ({ route }) => set(route, { operationId: 'train' })],
  ['now needs the scope admin', ({ route }) => set(route, { security: [{ key: ['admin'] }] })],
  ['query wait was removed', ({ route }) => route.parameters.pop()],
  ['query wait is now required', ({ route }) => set(route.parameters[0], { required: true })],
  [
    'query wait maximum went from 600 to 60',
    ({ route }) => set(route.parameters[0].schema, { maximum: 60 }),
  ],
  ['now requires a body', ({ route }) => set(route.requestBody, { required: true })],
  ['202 was removed', ({ route }) => delete route.responses[202]],
  [`${BODY} was removed`, ({ route }) => set(route.requestBody, { content: { 'text/csv': {} } })],
  [`${BODY} /seed was removed`, ({ Fit }) => delete Fit.properties.seed],
  [`${BODY} /seed is now required`, ({ Fit }) => Fit.required.push('seed')],
  [
    `${BODY} /owner is now required`,
    ({ Fit }) => set(Fit.properties, { owner: {} }) && Fit.required.push('owner'),
  ],
  [`${BODY} /seed no longer takes string`, ({ seed }) => set(seed, { type: 'integer' })],
  [`${BODY} /promote "always" was removed`, ({ promote }) => promote.enum.shift()],
  [`${BODY} /name no longer takes string`, ({ name }) => set(name, { enum: ['a'] })],
  [`${BODY} /name maxLength went from 63 to 20`, ({ name }) => set(name, { maxLength: 20 })],
  [
    `${BODY} /name pattern went from "^\\\\w+$" to "^a"`,
    ({ name }) => set(name, { pattern: '^a' }),
  ],
  [`${BODY} /stages maxItems went from none to 9`, ({ stages }) => set(stages, { maxItems: 9 })],
  [
    `${BODY} /stages uniqueItems went from none to true`,
    ({ stages }) => set(stages, { uniqueItems: true }),
  ],
  [`${BODY} /stages/items "Line" was removed`, ({ stages }) => stages.items.oneOf.pop()],
  [
    `${BODY} /stages/items/"Tree"/depth minimum went from 0 to 1`,
    ({ depth }) => set(depth, { minimum: 1 }),
  ],
  [
    `${BODY} /stages/items/"Line"/penalty exclusiveMinimum went from none to 0`,
    ({ penalty }) => set(penalty, { exclusiveMinimum: 0 }),
  ],
  [
    `${BODY} /stages/items/"Line"/penalty no longer takes number`,
    ({ penalty }) => set(penalty, { type: 'integer' }),
  ],
  [
    `${BODY} /options/additionalProperties no longer takes any value`,
    ({ options }) => set(options, { additionalProperties: false }),
  ],
  [
    `${BODY} /promote default went from "never" to "always"`,
    ({ promote }) => set(promote, { default: 'always' }),
  ],
  [`${REPLY} /rows was removed`, ({ Job }) => delete Job.properties.rows],
  [`${REPLY} /id may now be absent`, ({ Job }) => Job.required.pop()],
  [`${REPLY} /id may now be null`, ({ id }) => set(id, { type: ['string', 'null'] })],
  [`${REPLY} /id format went from "uuid" to none`, ({ id }) => delete id.format],
  [`${REPLY} /rows may now be number`, ({ rows }) => set(rows.anyOf[0], { type: 'number' })],
  [`${REPLY} /state "done" was removed`, ({ state }) => state.enum.pop()],
])('breaks clients: POST /fits %s', (line, edit) => {
  expect(after(edit)).toEqual([`POST /fits ${line}`]);
});

test.each([
  ['a route', ({ paths, route }) => set(paths, { '/more': { post: route } })],
  [
    'an optional parameter',
    ({ route }) => route.parameters.push({ in: 'query', name: 'dry', schema: {} }),
  ],
  ['a status', ({ route }) => set(route.responses, { 404: json({}) })],
  ['a content type', ({ route }) => set(route.requestBody.content, { 'text/csv': {} })],
  ['a lower scope', ({ route }) => set(route, { security: [{ key: ['read'] }] })],
  ['an optional field', ({ Tree }) => set(Tree.properties, { bins: { type: 'integer' } })],
  ['a field that is no longer required', ({ Fit }) => Fit.required.pop()],
  ['a value of a request', ({ promote }) => promote.enum.push('if-better')],
  ['any text for an enum', ({ promote }) => delete promote.enum],
  ['a stage', ({ stages }) => stages.items.oneOf.unshift(object({ type: { const: 'Net' } }))],
  ['a wider type', ({ depth }) => set(depth, { type: ['number', 'null'] })],
  ['a wider range', ({ depth }) => delete depth.minimum && set(depth, { exclusiveMinimum: -1 })],
  ['a dropped pattern', ({ name }) => delete name.pattern],
  [
    'a field of a reply',
    ({ Job }) => set(Job.properties, { kind: {} }) && Job.required.push('kind'),
  ],
  ['a value of a reply', ({ state }) => state.enum.push('failed')],
  ['a reply that is never null', ({ rows }) => rows.anyOf.pop()],
  ['a description', ({ name }) => set(name, { description: 'What to call it.' })],
  ['a schema written in place', ({ route, Fit }) => set(route.requestBody, json(Fit))],
])('breaks no client: %s', (_, edit) => {
  expect(after(edit)).toEqual([]);
});
