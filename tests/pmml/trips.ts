import {
  exportedColumns,
  outputFieldNames,
  writePmml,
} from '../../engine/formats/pmml/export/write.ts';
import { readPmml } from '../../engine/formats/pmml/import/stage.ts';
import type { Field } from '../../engine/frame/field.ts';
import type { Json, JsonObject } from '../../engine/frame/json.ts';
import { frameToRows } from '../../engine/frame/rows.ts';
import { inputsFor, lastPredictor, type Model } from '../../engine/pipeline/model.ts';
import { createPredictor, type Predictor } from '../../engine/serving/predictor.ts';
import { InputError } from '../../engine/validation/errors.ts';
import { type Case, casesFor, frameOf, scoredTable } from '../conformance/case.ts';
import { type Deviation, deviation } from '../conformance/deviation.ts';
import { fitCase } from '../conformance/run-case.ts';
import type { Question } from './ask.ts';

/* A conformance case as PMML, with the answers of the pipeline that it was written from. */

export interface Trip extends Question {
  readonly name: string;
  /** The output fields. */
  readonly names: readonly string[];
  readonly hasPredictor: boolean;
  /** Null for a row that the pipeline refuses or skips. */
  readonly expected: readonly (JsonObject | null)[];
}

/** What `work` gives, or null if the engine blames the input. */
function unlessRefused<T>(work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function dense(vector: Json, size: number): Json[] {
  if (Array.isArray(vector)) return vector;
  if (vector === null) return new Array(size).fill(null);
  const { indices, values } = vector as { indices: number[]; values: Json[] };
  const all: Json[] = new Array(size).fill(0);
  for (const [k, j] of indices.entries()) all[j] = values[k];
  return all;
}

function flattened(row: JsonObject, fields: readonly Field[], model: Model): JsonObject {
  return Object.fromEntries(
    fields.flatMap(({ name, size }) => {
      const values = size === undefined ? [row[name]] : dense(row[name], size);
      return outputFieldNames(model, name).map((field, j) => [field, values[j]]);
    }),
  );
}

/** Values that the fit has not seen: null, and one beyond the others on each side. */
function oddValues({ type, size = 0 }: Field, usual: Json): Json[] {
  if (type === 'string') return [null, 'never seen'];
  if (type === 'boolean') return [null];
  const numbers = [null, 7.5, -3];
  if (type !== 'vector') return numbers;
  const positions = [0, size - 1];
  return positions.flatMap((j) => numbers.map((value) => (usual as Json[]).with(j, value)));
}

/** In PMML a NaN is a null, as in JSON, and a vector is its dense values and cannot be null itself. */
function rowsOf(question: Case, inputs: readonly Field[]): JsonObject[] {
  const vectors = inputs.filter(({ type }) => type === 'vector');
  const rows = frameToRows(frameOf(scoredTable(question)).select(inputs.map(({ name }) => name)))
    .filter((row) => vectors.every(({ name }) => row[name] !== null))
    .map(
      (row): JsonObject => ({
        ...row,
        ...Object.fromEntries(vectors.map(({ name, size = 0 }) => [name, dense(row[name], size)])),
      }),
    );
  const odd = rows
    .slice(0, 1)
    .flatMap((row) =>
      inputs.flatMap((field) =>
        oddValues(field, row[field.name]).map((value) => ({ ...row, [field.name]: value })),
      ),
    );
  return [...rows, ...odd];
}

function answersOf(predictor: Predictor, rows: readonly JsonObject[]): (JsonObject | null)[] {
  return rows.map((row) => unlessRefused(() => predictor.predictOne(row)));
}

export function tripOf(question: Case, model = fitCase(question)): Trip {
  const document = Buffer.from(writePmml(model)).toString();
  const columns = exportedColumns(model);
  const inputs = inputsFor(model, columns);
  const outputs = columns.map((name) => model.fields.get(name) as Field);
  // Without probabilities, nothing shows that a class was picked from scores that are all NaN.
  const hidesNaN = lastPredictor(model.steps)?.params.probabilityCol === '';
  const rows = rowsOf(question, inputs).filter(
    (row) => !hidesNaN || !Object.values(row).flat().includes(null),
  );
  return {
    name: question.name,
    document,
    rows: rows.map((row) => flattened(row, inputs, model)),
    names: columns.flatMap((column) => outputFieldNames(model, column)),
    hasPredictor: lastPredictor(model.steps) !== undefined,
    expected: answersOf(createPredictor(model, columns), rows).map(
      (reply) => reply && flattened(reply, outputs, model),
    ),
  };
}

/** The reasons for which a case of an exportable stage may be refused. */
const BEYOND_PMML =
  /these stages|smoothing above 0|would round|not a model's answer|the number (NaN|-?Infinity)|more than \d+ (values|fields)/;

/** Each position of a vector is a field, so the very wide cases would take minutes. */
const WIDEST = 200;

export async function tripsFor(type: string): Promise<Trip[]> {
  return (await casesFor(type)).flatMap((question) => {
    if (question.table.fields.some(({ size = 0 }) => size > WIDEST)) return [];
    const model = unlessRefused(() => fitCase(question));
    if ([...(model?.fields.values() ?? [])].some(({ size = 0 }) => size > WIDEST)) return [];
    try {
      return model ? [tripOf(question, model)] : [];
    } catch (error) {
      if (BEYOND_PMML.test((error as Error).message)) return [];
      throw new Error(`${question.name}: ${(error as Error).message}`, { cause: error });
    }
  });
}

/** The document's answers once it is imported again. */
export function reimported({ document, names, rows }: Trip): (JsonObject | null)[] {
  return answersOf(createPredictor(readPmml(Buffer.from(document)), names), rows);
}

/** A predictor's NaN, and outputs that are all missing, are the same as no answer. */
export function deviationOf(trip: Trip, answers: readonly (JsonObject | null)[]): Deviation {
  const plain = (answer: JsonObject | null): Json => {
    const values = trip.names.map((name) => answer?.[name] ?? null);
    const isNone = trip.hasPredictor ? values.includes(null) : values.every((it) => it === null);
    return isNone ? null : values;
  };
  const found = deviation(answers.map(plain), trip.expected.map(plain));
  const row = trip.rows[Number(/\d+/.exec(found.where))];
  return {
    ...found,
    where: `${trip.name}${found.where} for ${JSON.stringify(row)?.slice(0, 300)}`,
  };
}
