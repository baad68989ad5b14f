import { type JsonObject, toJson } from '../frame/json.ts';
import { firstSteps, type Model } from './model.ts';
import { RowBinder } from './row.ts';

export interface StageDescription {
  readonly id: string;
  readonly type: string;
  readonly params: JsonObject;
  readonly fitted: JsonObject;
  readonly summary: JsonObject | null;
}

/** The model's stages as JSON, under Spark's attribute names. */
export function describeStages(model: Model): StageDescription[] {
  const columnsAt = (i: number): RowBinder => new RowBinder(firstSteps(model, i + 1).fields);
  return model.steps.map(({ id, stage, params, fitted, summary, plan }, i) => ({
    id,
    type: stage.type,
    params: toJson(params) as JsonObject,
    fitted: toJson(stage.describe?.(params, fitted, columnsAt(i), plan) ?? fitted) as JsonObject,
    summary: toJson(summary) as JsonObject | null,
  }));
}
