import { columnPairs } from '../../../pipeline/column-pairs.ts';
import { binarizer } from '../../../stages/feature/binarizer.ts';
import { bucketizer } from '../../../stages/feature/bucketizer.ts';
import { imputer } from '../../../stages/feature/imputer.ts';
import { quantileDiscretizer } from '../../../stages/feature/quantile-discretizer.ts';
import { sqlTransformer } from '../../../stages/feature/sql-transformer.ts';
import { DOUBLE, type Shape } from '../cells.ts';
import { declare } from '../declaration.ts';
import { statementClues } from '../inputs/statement.ts';

/* The stages that work on plain columns. */

const inputNames = (params: Parameters<typeof columnPairs>[0]): string[] =>
  columnPairs(params).map(({ input }) => input.name);

/** One row, with a column for each input. */
function surrogateShape(names: readonly string[]): Shape<Record<string, number>> {
  return Object.fromEntries(names.map((name) => [name, DOUBLE]));
}

const sparkImputer = declare(imputer, 'feature.ImputerModel', {
  read(saved, params) {
    const names = inputNames(params);
    const row = saved.row(surrogateShape(names));
    return { surrogates: Float64Array.from(names, (name) => row[name]) };
  },
  write(folder, { params, fitted }) {
    const names = inputNames(params);
    const row = Object.fromEntries(names.map((name, i) => [name, fitted.surrogates[i]]));
    folder.rows(surrogateShape(names), [row]);
  },
  clues: (params, { surrogates }) =>
    inputNames(params)
      .filter((_, i) => !Number.isInteger(surrogates[i]))
      .map((name) => ({
        name,
        doubt:
          'Imputer takes its columns for doubles. If Spark had one as integers, it filled in only the whole part',
      })),
});

export const sparkSql = declare(sqlTransformer, 'feature.SQLTransformer', {
  clues: ({ statement }, _fitted, _saved, available) => statementClues(statement, available),
});

const sparkBucketizer = declare(bucketizer, 'feature.Bucketizer');

export const NUMERIC_STAGES = [
  sparkImputer,
  sparkSql,
  sparkBucketizer,
  declare(binarizer, 'feature.Binarizer', { casts: { long: 'DOUBLE' } }),
  declare(quantileDiscretizer, sparkBucketizer.className, {
    savedAs: sparkBucketizer.stage,
    paramsOut({ params: { inputCol, outputCol, inputCols, outputCols, handleInvalid }, fitted }) {
      const splitsArray = fitted.splitsArray.map((splits) => [...splits]);
      return inputCols
        ? { inputCols, outputCols, splitsArray, handleInvalid }
        : { inputCol, outputCol, splits: splitsArray[0], handleInvalid };
    },
  }),
];
