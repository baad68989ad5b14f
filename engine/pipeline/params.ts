import { z } from 'zod';

/* Params that several stages share, declared once. */

export const columnName = z.string().min(1);

export const inputCol = columnName.describe('The column to read.');
export const outputCol = columnName.describe('The column to add.');
export const inputCols = z.array(columnName).min(1).describe('The columns to read.');
export const outputCols = z
  .array(columnName)
  .min(1)
  .describe('The columns to add, one for each of inputCols.');

export const featuresCol = columnName.default('features').describe('The vector of features.');
export const labelCol = columnName.default('label').describe('The column with the true answers.');
export const weightCol = z
  .string()
  .optional()
  .describe('A column of non-negative row weights. Without it, each row counts once.');
export const predictionCol = z
  .string()
  .default('prediction')
  .describe('The column to add for the prediction. An empty name leaves it out.');

export const handleInvalid = z.enum(['error', 'skip', 'keep']).default('error');
export type HandleInvalid = z.output<typeof handleInvalid>;

export const share = z.number().min(0).max(1);

export const relativeError = share
  .default(0.001)
  .describe('The rank error allowed in a quantile. Quantiles here are exact, which meets any.');

/** A 64-bit seed. One beyond 2^53 is written as a string of digits. */
export const seedValue = z.union([
  z.int(),
  z
    .string()
    .regex(/^-?\d{1,19}$/, { message: 'A seed is a whole number', abort: true })
    .refine((text) => BigInt.asIntN(64, BigInt(text)) === BigInt(text), 'A seed fits in 64 bits'),
]);

/** Scala Spark's default seed is the Java hash code of the stage's full class name. */
export function seed(sparkClass: string): z.ZodDefault<typeof seedValue> {
  const hash = [...sparkClass].reduce((sum, c) => (Math.imul(sum, 31) + c.charCodeAt(0)) | 0, 0);
  return seedValue.default(hash).describe('The seed for random draws.');
}

/** A double that may be NaN or infinite, which JSON has to spell as text. */
export const spelledDouble = z.union([z.number(), z.enum(['NaN', 'Infinity', '-Infinity'])]);

/** Marks a param that Spark needs only to steer a cluster. */
export function clusterOnly<Schema extends z.ZodType>(schema: Schema): Schema {
  return schema.describe('Steers a Spark cluster. It is accepted, and has no effect here.');
}

export const checkpointInterval = clusterOnly(
  z
    .int()
    .refine((interval) => interval === -1 || interval >= 1, 'Must be -1, or at least 1')
    .default(10),
);

export const aggregationDepth = clusterOnly(z.int().min(2).default(2));
export const maxBlockSizeInMB = clusterOnly(z.number().nonnegative().default(0));
export const parallelism = clusterOnly(z.int().positive().default(1));
