import { z } from 'zod';
import { EVALUATORS } from '../../evaluation/catalogue.ts';
import type { TuningReport } from '../../tuning/ranking.ts';
import { InputError } from '../../validation/errors.ts';
import { parse } from '../../validation/parse.ts';
import { fault } from './faults.ts';
import { parseJson } from './json.ts';
import type { SavedFolder } from './saved-folder.ts';

export const SEARCHES = ['tuning.CrossValidatorModel', 'tuning.TrainValidationSplitModel'];

const settingSchema = z.object({
  parent: z.string(),
  name: z.string(),
  value: z.unknown(),
});

/** A metric that is not finite comes as text. */
const metrics = z.array(z.number().nullable().catch(null)).optional();

const searchSchema = z.object({
  paramMap: z.object({ estimatorParamMaps: z.array(z.array(settingSchema)) }),
  avgMetrics: metrics,
  stdMetrics: metrics,
  validationMetrics: metrics,
});

/** How each setting of a search did. `ids` has each stage's id by its uid. */
export function tuningReport(
  search: SavedFolder,
  ids: ReadonlyMap<string, string>,
): TuningReport | undefined {
  try {
    return reportOf(search, ids);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    search.warn(`The results of the search were left behind. ${error.message}`);
    return undefined;
  }
}

/** It is JSON within a string, unless an older pyspark wrote it, or it is the path of a stage. */
function settingOf(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    return parseJson(value);
  } catch {
    return value;
  }
}

function reportOf(search: SavedFolder, ids: ReadonlyMap<string, string>): TuningReport {
  const { paramMap, avgMetrics, stdMetrics, validationMetrics } = search.metadata(searchSchema);
  const results = paramMap.estimatorParamMaps.map((settings, i) => ({
    params: Object.fromEntries(
      settings.map(({ parent, name, value }) => [
        `${ids.get(parent) ?? parent}.${name}`,
        settingOf(value),
      ]),
    ),
    metric: (avgMetrics ?? validationMetrics)?.[i] ?? null,
    std: stdMetrics?.[i] ?? null,
  }));

  const { className, params: saved } = search.child('evaluator');
  const evaluator = EVALUATORS.find(({ type }) => className === `evaluation.${type}`);
  if (!evaluator) throw fault(`Its evaluator is a ${className}.`);
  const params = parse(evaluator.params, { metricName: saved.metricName });
  const sign = evaluator.isLargerBetter(params) ? 1 : -1;
  const merits = results.map(({ metric }) => (metric === null ? -Infinity : sign * metric));
  const index = merits.reduce((best, merit, i) => (merit > merits[best] ? i : best), 0);
  if (!Number.isFinite(merits[index])) throw fault('It has no metrics.');
  return { metricName: params.metricName, results, best: { ...results[index], index } };
}
