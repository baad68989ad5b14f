import { beforeAll, expect, test } from 'vitest';
import { PMML_STAGES } from '../../engine/formats/pmml/export/stages.ts';
import { TOLERANCES } from '../conformance/case.ts';
import { askPypmml } from '../pmml/ask.ts';
import { PIPELINES } from '../pmml/pipelines.ts';
import { deviationOf, reimported, tripOf, tripsFor } from '../pmml/trips.ts';

const trips = new Map([['whole pipelines', PIPELINES.map((question) => tripOf(question))]]);
for (const type of PMML_STAGES) trips.set(type, await tripsFor(type));
const replies = new Map();

beforeAll(async () => {
  const all = [...trips.values()].flat();
  for (const [i, reply] of (await askPypmml(all)).entries()) replies.set(all[i], reply);
}, 600_000);

test.each([...trips])('%s: pypmml, and an import, answer as the pipeline does', (_, own) => {
  expect(own.length).toBeGreaterThan(0);
  const faults = own.flatMap((trip) => {
    const reply = replies.get(trip);
    if (typeof reply === 'string') return [`${trip.name}: ${reply}`];
    return [reply, reimported(trip)]
      .map((answers) => deviationOf(trip, answers))
      .flatMap(({ size, where }) => (size <= TOLERANCES.exact ? [] : [where]));
  });
  expect(faults).toEqual([]);
});
