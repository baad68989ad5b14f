import type { Params } from '../../pipeline/stage.ts';
import type { SavedStep } from './inputs/derive.ts';

/* From version 4, Spark's stages find a column whatever the case of its name. pipefit's do not. */

const FIRST_LENIENT_SPARK = 4;
const READING = ['inputCol', 'inputCols', 'featuresCol'];
const MAKING = ['outputCol', 'outputCols'];

const namesIn = (params: Params, keys: readonly string[]): string[] =>
  keys.flatMap((key) => (params[key] as string | string[] | undefined) ?? []);

/** The steps, each reading an earlier one's output under the name that the output has. */
export function withExactNames(steps: readonly SavedStep[]): SavedStep[] {
  const made = new Map<string, string>();
  const exact = (name: string): string => made.get(name.toLowerCase()) ?? name;
  return steps.map(({ step, spark, saved }) => {
    const params = { ...step.params };
    if (Number.parseInt(saved.header.sparkVersion, 10) >= FIRST_LENIENT_SPARK) {
      for (const key of READING.filter((it) => params[it] !== undefined)) {
        const names = namesIn(params, [key]).map(exact);
        params[key] = Array.isArray(params[key]) ? names : names[0];
      }
    }
    for (const name of namesIn(params, MAKING)) made.set(name.toLowerCase(), name);
    return { step: { ...step, params }, spark, saved };
  });
}
