import { expect } from 'vitest';
import { writePmml } from '../../engine/formats/pmml/export/write.ts';
import { writeSparkModel } from '../../engine/formats/spark/write.ts';
import { type Field, isArrayType } from '../../engine/frame/field.ts';
import type { JsonObject } from '../../engine/frame/json.ts';
import { frameFromRows, frameToRows, type Row } from '../../engine/frame/rows.ts';
import { describeStages } from '../../engine/pipeline/describe.ts';
import type { Model } from '../../engine/pipeline/model.ts';
import { transform } from '../../engine/pipeline/transform.ts';
import { recommenderOf } from '../../engine/recommendation/recommender.ts';
import { createPredictor } from '../../engine/serving/predictor.ts';
import { bindRecommend, recommendAtOnce } from '../../engine/serving/recommend.ts';
import { warmUp } from '../../engine/serving/warm-up.ts';
import { madeColumns } from '../spark/saved/compare.ts';
import { attempt, REFUSED } from './fuzz.ts';

/** Does with a model what the service does. Each step may refuse, and none may go wrong. */
export function exercise(model: Model, rows: readonly Row[]): void {
  JSON.stringify(describeStages(model));
  attempt(() => warmUp(model, createPredictor(model)));
  attempt(() => score(model, rows));
  attempt(() => writeSparkModel(model));
  attempt(() => writePmml(model));
  const recommender = recommenderOf(model);
  if (!recommender) return;
  for (const request of [{ user: recommender.users.ids[0] }, { item: recommender.items.ids[0] }]) {
    attempt(() => recommendAtOnce(bindRecommend(model), request));
  }
}

/** Rows go one by one through TypeScript and as a batch through the kernels, and must agree. */
function score(model: Model, given: readonly Row[]): void {
  const columns = madeColumns(model);
  const predictor = createPredictor(model, columns);
  const inputs = predictor.inputs.map(({ field }) => field);
  const madeUp = Object.fromEntries(inputs.map((field) => [field.name, sampleOf(field)]));
  const rows: Row[] = [];
  const replies: JsonObject[] = [];
  for (const row of [madeUp, ...given.slice(0, 6).map((it) => ({ ...madeUp, ...it }))]) {
    const reply = attempt(() => predictor.predictOne(row));
    if (reply === REFUSED) continue;
    expect(JSON.parse(predictor.replyText())).toEqual(JSON.parse(JSON.stringify(reply)));
    for (const { field } of predictor.outputs) {
      const value = reply[field.name];
      if (field.type === 'vector' && Array.isArray(value)) expect(value.length).toBe(field.size);
    }
    rows.push(row);
    replies.push(reply);
  }
  const batch = attempt(() => transform(model, frameFromRows(inputs, rows), columns));
  expect(batch === REFUSED ? batch : frameToRows(batch.select(columns))).toEqual(replies);
}

function sampleOf({ type, size = 0 }: Field): unknown {
  if (type === 'vector') return { size, indices: [size - 1], values: [1] };
  if (type === 'date' || type === 'timestamp') return '2024-02-29';
  return isArrayType(type) ? [1] : 1;
}
