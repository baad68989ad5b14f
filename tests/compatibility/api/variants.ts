/* JSON Schema, flattened to a list of simple alternatives. */

export type Schema = boolean | Variant;

export interface Variant {
  readonly [keyword: string]: unknown;
  readonly type?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
}

/** Each has at most one type and one `const`, and no `$ref`, `anyOf`, `oneOf` or `enum`. */
export function variantsOf(schema: Schema, document: object): Variant[] {
  if (typeof schema === 'boolean') return schema ? [{}] : [];
  const { $ref, anyOf, oneOf, enum: values, ...rest } = schema;
  const merged = (others: readonly Schema[]): Variant[] =>
    others.flatMap((other) => variantsOf(other, document)).map((one) => ({ ...one, ...rest }));
  if (typeof $ref === 'string') return merged([resolve($ref, document)]);
  if (anyOf ?? oneOf) return merged((anyOf ?? oneOf) as Schema[]);
  if (Array.isArray(values)) return values.map((value) => only(value, rest));
  if ('const' in rest) return [only(rest.const, rest)];
  return [rest.type].flat().map((type) => ({ ...rest, type }));
}

function only(value: unknown, rest: Variant): Variant {
  const type = Number.isInteger(value) ? 'integer' : value === null ? 'null' : typeof value;
  return { ...rest, type, const: value };
}

function resolve(reference: string, document: object): Schema {
  const target = reference
    .split('/')
    .slice(1)
    .reduce<unknown>((node, key) => (node as Variant | undefined)?.[key], document);
  if (target === undefined) throw new Error(`${reference} leads nowhere`);
  return target as Schema;
}

/** Whether each value of `narrow`'s type has `wide`'s. */
export function coversType(wide: Variant, narrow: Variant): boolean {
  return (
    wide.type === undefined ||
    wide.type === narrow.type ||
    (wide.type === 'number' && narrow.type === 'integer')
  );
}

/** What tells a variant from others of its type: its one value, or that of its field `type`. */
export function tagOf(variant: Variant): string | undefined {
  const tagged = 'const' in variant ? variant : variant.properties?.type;
  return typeof tagged === 'object' ? JSON.stringify(tagged.const) : undefined;
}

export function nameOf(variant: Variant): string {
  return tagOf(variant) ?? variant.type ?? 'any value';
}
