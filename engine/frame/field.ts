import { z } from 'zod';
import { requireRoomForNames } from './width.ts';

export const SCALAR_TYPES = ['double', 'long', 'boolean', 'string', 'date', 'timestamp'] as const;
export type ScalarType = (typeof SCALAR_TYPES)[number];
export type ArrayType = `array<${ScalarType}>`;
export type DataType = ScalarType | 'vector' | ArrayType;

export const DATA_TYPES: readonly DataType[] = [
  ...SCALAR_TYPES,
  'vector',
  ...SCALAR_TYPES.map((type): ArrayType => `array<${type}>`),
];

export const dataTypeSchema = z.enum(DATA_TYPES);

export function isArrayType(type: DataType): type is ArrayType {
  return type.startsWith('array<');
}

export function isScalarType(type: DataType): type is ScalarType {
  return type !== 'vector' && !isArrayType(type);
}

export function itemType(type: ArrayType): ScalarType {
  return type.slice('array<'.length, -1) as ScalarType;
}

/** Says that a number is the index of a category: Spark's nominal and binary attributes. */
const categoriesSchema = z.strictObject({
  kind: z.enum(['nominal', 'binary']),
  /** Absent only before the stage that makes the column is fitted. */
  count: z.int().nonnegative().optional(),
  labels: z.array(z.string()).readonly().optional(),
});
export type Categories = z.infer<typeof categoriesSchema>;

/** What is known about one position of a vector column. */
const attributeSchema = z.strictObject({
  name: z.string().optional(),
  categories: categoriesSchema.optional(),
});
export type Attribute = z.infer<typeof attributeSchema>;

export const fieldSchema = z.strictObject({
  name: z.string(),
  type: dataTypeSchema,
  categories: categoriesSchema.optional(),
  /** A vector column's width. Absent only before the stage that makes the column is fitted. */
  size: z.int().nonnegative().optional(),
  /** One for each position of a vector column, where any is known. */
  attributes: z.array(attributeSchema).readonly().optional(),
  /** The user's column that this one stands for, as a formula's label does. */
  standsFor: z.string().optional(),
  /** An imported model did not state this input's type, so any scalar that reads as it will do. */
  isUntyped: z.boolean().optional(),
});

/** A column's name, type and attributes. */
export type Field = Readonly<z.infer<typeof fieldSchema>>;

/** The name that a message about the column's values should use. */
export function givenName({ name, standsFor }: Field): string {
  return standsFor ?? name;
}

/** Spark's name for a category that the fit never saw. */
export const UNKNOWN = '__unknown';

export function nominal(labels: readonly string[]): Categories {
  return { kind: 'nominal', count: labels.length, labels };
}

/** A name for each category: its label, or else its index. */
export function categoryNames({ count = 0, labels }: Categories): readonly string[] {
  return labels ?? Array.from({ length: count }, (_, index) => String(index));
}

/** An attribute that is 1 for the category of that name, and 0 for the others. */
export function indicator(name: string): Attribute {
  return { name, categories: { kind: 'binary', count: 2 } };
}

/** The most buckets, or categories that only their index tells of. Each may come to carry a name. */
export const MOST_NAMED_POSITIONS = 2 ** 20;

/** The width of a vector column whose stage is fitted. */
export function sizeOf(field: Field): number {
  if (field.size === undefined) throw new Error(`The size of ${field.name} is not known yet`);
  return field.size;
}

export function featureName(field: Field, position: number): string {
  return field.attributes?.[position].name ?? `${field.name}_${position}`;
}

/** A name for each position of a vector column. */
export function featureNames(field: Field): string[] {
  return Array.from({ length: sizeOf(field) }, (_, position) => featureName(field, position));
}

/** More values than this would be megabytes of a model's description. */
export const MOST_DESCRIBED = 2 ** 16;

/** The names for a model's description, which leaves out a very long list of mere numbers. */
export function describedNames(field: Field): string[] | undefined {
  return field.attributes || sizeOf(field) <= MOST_DESCRIBED ? featureNames(field) : undefined;
}

/** `field` after its values are rescaled: positions keep their names and lose their categories. */
export function rescaled(field: Field): Omit<Field, 'name'> {
  requireRoomForNames(field.attributes?.length ?? 0);
  const attributes = field.attributes?.map(({ name }) => ({ name }));
  return { type: 'vector', size: field.size, attributes };
}

/**
 * The first `count` classes of a label column, in its own words or else by number. A binary model
 * has two even if the label has one word, and the spare class must not pass for a real one.
 */
export function classNames(label: Field | undefined, count: number): string[] {
  const words = label?.categories?.labels ?? (label?.type === 'boolean' ? ['false', 'true'] : []);
  if (words.length === 0) return Array.from({ length: count }, (_, k) => String(k));
  const names = words.slice(0, count);
  for (let spare = UNKNOWN; names.length < count; spare += '_') {
    if (!names.includes(spare)) names.push(spare);
  }
  return names;
}
