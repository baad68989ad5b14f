import { z } from 'zod';
import { type Field, sizeOf } from '../../frame/field.ts';
import { VECTOR } from '../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../pipeline/params.ts';
import { defineTransformer } from '../../pipeline/stage.ts';
import { paramError, quote } from '../../validation/errors.ts';
import { suggest } from '../../validation/nearest.ts';
import { bindSlice, slicedField } from './selection/slice.ts';

const params = z.strictObject({
  inputCol,
  outputCol,
  indices: z.array(z.int().min(0)).default([]).describe('The positions to take, counting from 0.'),
  names: z
    .array(z.string().min(1))
    .default([])
    .describe('The features to take after those, by the names that a VectorAssembler gave them.'),
});

export const vectorSlicer = defineTransformer({
  type: 'VectorSlicer',
  family: 'feature',
  help: 'Takes some features of a vector, by position or by name, in the order given.',
  params,

  plan(params, columns) {
    if (params.indices.length + params.names.length === 0) {
      throw paramError(['indices'], 'Give at least one feature, in indices or in names.');
    }
    const input = columns.read('inputCol', VECTOR);
    const isKnown = input.size !== undefined;
    const output = isKnown ? slicedField(input, positionsOf(params, input)) : undefined;
    columns.add('outputCol', output ?? { type: 'vector' });
  },

  bind(params, _, row) {
    const positions = positionsOf(params, row.field(params.inputCol));
    return bindSlice(row, params.inputCol, params.outputCol, positions);
  },
});

export function positionsOf({ indices, names }: z.output<typeof params>, input: Field): Int32Array {
  const chosen = new Set<number>();
  const take = (position: number, path: [string, number]): void => {
    if (chosen.has(position)) throw paramError(path, `Position ${position} is taken twice.`);
    chosen.add(position);
  };
  for (const [i, index] of indices.entries()) {
    if (index >= sizeOf(input)) {
      const detail = `Column ${quote(input.name)} has ${input.size} values, so no position ${index}.`;
      throw paramError(['indices', i], detail);
    }
    take(index, ['indices', i]);
  }
  const named = new Map(input.attributes?.flatMap(({ name }, j) => (name ? [[name, j]] : [])));
  for (const [i, name] of names.entries()) {
    const position = named.get(name);
    if (position === undefined) {
      const hint = named.size > 0 ? suggest(name, named.keys()) : ' Its features have no names.';
      const detail = `Column ${quote(input.name)} has no feature ${quote(name)}.${hint}`;
      throw paramError(['names', i], detail);
    }
    take(position, ['names', i]);
  }
  return Int32Array.from(chosen);
}
