import { paramError } from '../validation/errors.ts';
import type { ColumnRef } from './column-plan.ts';
import { inputCol, inputCols, outputCol, outputCols } from './params.ts';
import { inSequence, type RowBinder, type RowFunction } from './row.ts';

/** For a stage that maps one column to another, or several to as many. */
export const columnPairParams = {
  inputCol: inputCol.optional(),
  outputCol: outputCol.optional(),
  inputCols: inputCols.optional(),
  outputCols: outputCols.optional(),
};

export interface ColumnPairParams {
  readonly inputCol?: string;
  readonly outputCol?: string;
  readonly inputCols?: readonly string[];
  readonly outputCols?: readonly string[];
}

export interface ColumnPair {
  readonly input: ColumnRef;
  readonly output: ColumnRef;
}

/** The stage's columns, whichever of the two forms its params use. */
export function columnPairs(params: ColumnPairParams): ColumnPair[] {
  const { inputCol, outputCol, inputCols, outputCols } = params;
  const EITHER = 'Give inputCol and outputCol, or inputCols and outputCols';
  if (inputCols === undefined) {
    if (inputCol === undefined) throw paramError(['inputCol'], `${EITHER}.`);
    if (outputCols !== undefined) throw paramError(['outputCols'], `${EITHER}, not a mixture.`);
    if (outputCol === undefined) throw paramError(['outputCol'], 'outputCol is required.');
    const input = { name: inputCol, path: ['inputCol'] };
    return [{ input, output: { name: outputCol, path: ['outputCol'] } }];
  }
  if (inputCol !== undefined) throw paramError(['inputCol'], `${EITHER}, not a mixture.`);
  if (outputCol !== undefined) throw paramError(['outputCol'], `${EITHER}, not a mixture.`);
  if (outputCols?.length !== inputCols.length) {
    const detail = `outputCols needs a name for each of the ${inputCols.length} inputCols.`;
    throw paramError(['outputCols'], detail);
  }
  return inputCols.map((name, i) => ({
    input: { name, path: ['inputCols', i] },
    output: { name: outputCols[i], path: ['outputCols', i] },
  }));
}

/** A setting for each pair: `single`'s for all of them, or else one each from `list`. */
export function perColumn<T>(
  { inputCols }: ColumnPairParams,
  single: { readonly name: string; readonly value: T; readonly isGiven: boolean },
  { name, values }: { readonly name: string; readonly values?: readonly T[] },
): readonly T[] {
  if (!values) return Array.from({ length: inputCols?.length ?? 1 }, () => single.value);
  if (!inputCols) throw paramError([name], `With inputCol, give ${single.name} and not ${name}.`);
  if (single.isGiven) throw paramError([single.name], `Give ${single.name} or ${name}, not both.`);
  if (values.length === inputCols.length) return values;
  throw paramError([name], `${name} needs an item for each of the ${inputCols.length} inputCols.`);
}

/** Joins a row function for each pair whose output is wanted. */
export function bindPairs(
  params: ColumnPairParams,
  row: RowBinder,
  bindPair: (input: string, output: string, index: number) => RowFunction,
): RowFunction {
  const functions = columnPairs(params).flatMap(({ input, output }, i) =>
    row.wants(output.name) ? [bindPair(input.name, output.name, i)] : [],
  );
  return inSequence(functions);
}

/** Refuses fitted data that was made for another number of columns, as an edited file may hold. */
export function requireOnePerPair(pairs: readonly ColumnPair[], fitted?: ArrayLike<unknown>): void {
  if (fitted === undefined || fitted.length === pairs.length) return;
  throw paramError(
    [],
    `The stage has ${pairs.length} columns, but was fitted on ${fitted.length}.`,
  );
}
