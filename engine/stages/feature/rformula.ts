import { z } from 'zod';
import { type Column, isNullAt, numberColumn } from '../../frame/column.ts';
import { DATA_TYPES, type Field, featureNames } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import { rowsWhere } from '../../frame/take.ts';
import type { Accepts, ColumnPlan, ColumnRef } from '../../pipeline/column-plan.ts';
import { columnName, handleInvalid } from '../../pipeline/params.ts';
import { inSequence, type RowBinder, type RowFunction } from '../../pipeline/row.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { paramError, quote } from '../../validation/errors.ts';
import { featureColumn } from './formula/columns.ts';
import { bindFeatures, checkDesignWidth, codeTerms, designSchema } from './formula/features.ts';
import { parseFormula } from './formula/syntax.ts';
import { type Expansion, expandTerms, type Term } from './formula/terms.ts';
import {
  bindIndexer,
  INDEXABLE,
  indexCategories,
  labelOrder,
  orderedLabels,
  textIndices,
} from './string-indexer.ts';

const LONGEST_FORMULA = 65_536;

const TERM: Accepts = {
  types: ['string', 'double', 'long', 'boolean', 'vector'],
  wording: 'text, numeric, boolean or vector columns',
};
const ANY: Accepts = { types: DATA_TYPES, wording: 'a column' };

const params = z.strictObject({
  formula: z
    .string()
    .max(LONGEST_FORMULA)
    .describe(
      'As in `y ~ a + b`. `+` adds a term, `-` removes one, `:` multiplies, `a*b` is ' +
        '`a + b + a:b`, `^` crosses to a degree, `.` is all other columns, and `- 1` means no intercept. Backticks quote a name.',
    ),
  featuresCol: columnName
    .default('features')
    .meta({ column: 'output' })
    .describe('The column to add for the features.'),
  labelCol: columnName
    .default('label')
    .meta({ column: 'output' })
    .describe('The column to add for the label, as a number.'),
  forceIndexLabel: z
    .boolean()
    .default(false)
    .describe(
      'Whether to number a numeric or boolean label by frequency, as a text label always is.',
    ),
  stringIndexerOrderType: labelOrder.describe(
    "The order of a text feature's categories, of which the last has no position.",
  ),
  handleInvalid: handleInvalid.describe(
    'For a null or unseen value: fail, drop the row, or keep it as an extra category or NaN.',
  ),
});
type Params = z.output<typeof params>;

const fitted = designSchema.extend({
  label: z.string().optional(),
  /** The label's values by index, where it is indexed. */
  labels: z.array(z.string()).optional(),
});
type Fitted = z.output<typeof fitted>;

export const rFormula = defineEstimator({
  type: 'RFormula',
  family: 'feature',
  help: 'Builds the features and the label from an R model formula, one-hot coding any text.',
  params,
  fitted,

  plan(params, columns, fitted) {
    const design = fitted ?? { ...checkedFormula(params, columns), levels: [] };
    const { label, terms } = design;
    const read = columnsOf(terms).map((name) => columns.read(inFormula(name), TERM));
    const fields = new Map(read.map((field) => [field.name, field]));
    const fieldOf = (name: string): Field => fields.get(name) as Field;
    if (fitted) requireLevelsFor(read, fitted);
    checkDesignWidth(design, fieldOf, params.handleInvalid);
    const attributes =
      fitted && codeTerms(fitted, fieldOf, params.handleInvalid).flatMap((term) => term.attributes);
    columns.add('featuresCol', { type: 'vector', size: attributes?.length, attributes });
    if (label !== undefined) planLabel(params, columns, label, fitted);
  },

  fit(params, frame) {
    const { label, terms, hasIntercept } = resolve(params.formula, frame.fields);
    // Spark fits one indexer after another, so each counts only the rows that none before it skips.
    const without = (rows: Frame, isInvalid: (row: number) => boolean): Frame =>
      params.handleInvalid === 'skip'
        ? rows.take(rowsWhere(rows.rowCount, (i) => !isInvalid(i)))
        : rows;
    let rows = frame;
    const levels = textColumns(columnsOf(terms).map((name) => frame.field(name))).map((column) => {
      const labels = orderedLabels(rows, column, params.stringIndexerOrderType);
      const { codes } = rows.strings(column);
      rows = without(rows, (row) => codes[row] < 0);
      return { column, labels };
    });
    const labels =
      label !== undefined && isIndexed(params, frame.field(label))
        ? orderedLabels(without(rows, lacksTerm(rows, terms)), label, 'frequencyDesc')
        : undefined;
    return { fitted: { terms, hasIntercept, levels, label, labels } };
  },

  bind(params, fitted, row) {
    const { featuresCol, labelCol, handleInvalid } = params;
    const functions: RowFunction[] = [];
    if (row.wants(featuresCol)) {
      functions.push(bindFeatures(fitted, row, row.vector(featuresCol), handleInvalid));
    }
    if (fitted.label !== undefined && fitted.label !== labelCol && row.wants(labelCol)) {
      functions.push(bindLabel(params, fitted.label, fitted.labels, row));
    }
    return inSequence(functions);
  },

  transform(params, fitted, frame) {
    const features = featureColumn(fitted, frame, params.handleInvalid);
    if (!features) return undefined;
    const outputs = new Map<string, Column>([[params.featuresCol, features]]);
    const { label, labels } = fitted;
    if (label === undefined || !frame.has(label)) return outputs;
    if (!labels) return outputs.set(params.labelCol, { ...frame.numbers(label), exact: undefined });
    const indices = textIndices(frame, label, labels, params.handleInvalid);
    return indices && outputs.set(params.labelCol, numberColumn(indices));
  },

  describe: (params, fitted, columns) => ({
    ...fitted,
    featureNames: featureNames(columns.field(params.featuresCol)),
  }),
});

const inFormula = (name: string): ColumnRef => ({ name, path: ['formula'] });

const columnsOf = (terms: readonly Term[]): string[] => [...new Set(terms.flat())];

const isIndexed = (params: Params, label: Field): boolean =>
  params.forceIndexLabel || label.type === 'string';

/** In the order in which Spark indexes them. */
function textColumns(fields: readonly Field[]): string[] {
  return fields.flatMap(({ name, type }) => (type === 'string' ? [name] : [])).sort();
}

function resolve(formula: string, fields: readonly Field[]): Expansion & { label?: string } {
  const { label, right } = parseFormula(formula);
  const others = fields.filter(({ name, type }) => name !== label && TERM.types.includes(type));
  const dotColumns = others.map(({ name }) => name);
  return { label, ...expandTerms(right, dotColumns) };
}

function checkedFormula(params: Params, columns: ColumnPlan<Params>): ReturnType<typeof resolve> {
  const resolved = resolve(params.formula, columns.available);
  // Removed columns too: a typo in `. - id` would otherwise leave the id among the features.
  for (const name of resolved.mentioned) columns.learnFrom(inFormula(name), ANY);
  if (resolved.terms.length > 0) return resolved;
  throw paramError(['formula'], 'The formula leaves no column to make features from.');
}

function requireLevelsFor(read: readonly Field[], { levels }: Fitted): void {
  const indexed = levels.map(({ column }) => column);
  if (JSON.stringify(indexed) === JSON.stringify(textColumns(read))) return;
  throw paramError([], `The stage was fitted on the text columns ${quote(indexed)}.`);
}

function planLabel(
  params: Params,
  columns: ColumnPlan<Params>,
  label: string,
  fitted?: Fitted,
): void {
  const indexes = isIndexed(params, columns.learnFrom(inFormula(label), INDEXABLE));
  if (fitted && indexes !== (fitted.labels !== undefined)) {
    throw paramError([], `The stage was fitted on a label ${quote(label)} of another type.`);
  }
  if (label === params.labelCol && !indexes) return;
  const categories = indexes ? indexCategories(fitted?.labels, params.handleInvalid) : undefined;
  columns.add('labelCol', { type: 'double', categories, standsFor: label }, [label]);
}

/** Whether the assembler would find a null in the row, or NaN as a term of its own. */
function lacksTerm(frame: Frame, terms: readonly Term[]): (row: number) => boolean {
  const columns = columnsOf(terms).map((name) => frame.column(name));
  const alone = terms.filter((term) => term.length === 1).map(([name]) => frame.column(name));
  return (row) =>
    columns.some((column) => isNullAt(column, row)) ||
    alone.some((column) => column.kind === 'number' && Number.isNaN(column.values[row]));
}

function bindLabel(
  params: Params,
  label: string,
  labels: Fitted['labels'],
  row: RowBinder,
): RowFunction {
  const output = row.number(params.labelCol);
  if (labels) return bindIndexer(row, label, output, labels, params.handleInvalid);
  const input = row.number(label);
  return () => {
    if (input.isNull) output.setNull();
    else output.set(input.value);
    return true;
  };
}
