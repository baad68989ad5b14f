import { z } from 'zod';
import { type Attribute, type Field, featureNames } from '../../frame/field.ts';
import type { VectorSlot } from '../../frame/slot.ts';
import { requireProducts, requireRoomForNames, requireWidth } from '../../frame/width.ts';
import { VECTOR } from '../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../pipeline/params.ts';
import { nullError } from '../../pipeline/row.ts';
import { defineTransformer } from '../../pipeline/stage.ts';

/*
 * Spark orders the products by the power of the last feature, then of the one before it, and so on:
 * x, x², y, xy, y². So the products of the first j features come first, and any product is followed
 * by its multiples by earlier features, in that same order.
 */

export const polynomialExpansion = defineTransformer({
  type: 'PolynomialExpansion',
  family: 'feature',
  help: 'Makes every product of the features up to a degree: (x, y) gives (x, x², y, xy, y²).',
  params: z.strictObject({
    inputCol,
    outputCol,
    degree: z.int().min(1).max(1024).default(2).describe('The most factors in a product.'),
  }),

  plan({ degree }, columns) {
    const input = columns.read('inputCol', VECTOR);
    const size = input.size === undefined ? undefined : expandedSize(input.size, degree);
    if (input.attributes) requireRoomForNames(size ?? 0);
    const attributes = input.attributes && productNames(input, degree);
    columns.add('outputCol', { type: 'vector', size, attributes });
  },

  bind(params, _, row) {
    const input = row.vector(params.inputCol);
    const output = row.vector(params.outputCol);
    const expand = expander(input, output, params.degree);
    return () => {
      if (input.isNull) throw nullError(params.inputCol);
      if (input.isSparse) output.sparse();
      else output.dense().fill(0);
      expand(1, -1, input.count, params.degree);
      return true;
    };
  },
});

/** C(features + degree, degree), less the empty product. */
function expandedSize(features: number, degree: number): number {
  let count = 1;
  for (let d = 1; d <= degree; d++) {
    count = (count * (features + d)) / d;
    requireProducts(count - 1, `Degree ${degree} on ${features} features`, ['degree']);
  }
  requireWidth(count - 1, ['degree']);
  return count - 1;
}

/** Writes the multiples of the `product` at `position` by up to `degree` of the first `entries`. */
type Expand = (product: number, position: number, entries: number, degree: number) => void;

function expander(input: VectorSlot, output: VectorSlot, highest: number): Expand {
  const counts = productCounts(input.size, highest);
  const { indices, values } = input;
  const expand: Expand = (product, position, entries, degree) => {
    for (let k = 0; k < entries; k++) {
      if (values[k] === 0) continue;
      let multiple = product;
      let place = position;
      for (let left = degree - 1; left >= 0; left--) {
        multiple *= values[k];
        place += counts[left + 1][indices[k]];
        if (output.isSparse) output.push(place, multiple);
        else output.values[place] = multiple;
        if (left > 0) expand(multiple, place, k, left);
      }
    }
  };
  return expand;
}

/** At [d][j], the number of products of up to d of the first j features, with the empty one. */
function productCounts(features: number, degree: number): Int32Array[] {
  const counts = Array.from({ length: degree + 1 }, () => new Int32Array(features).fill(1));
  for (let d = 1; d <= degree; d++) {
    for (let j = 1; j < features; j++) counts[d][j] = counts[d][j - 1] + counts[d - 1][j];
  }
  return counts;
}

/** Names such as `x^2*y`. */
function productNames(input: Field, highest: number): Attribute[] {
  const features = featureNames(input);
  const attributes: Attribute[] = [];
  const addMultiples = (product: string, count: number, degree: number): void => {
    for (let j = 0; j < count; j++) {
      for (let power = 1; power <= degree; power++) {
        const name = `${features[j]}${power > 1 ? `^${power}` : ''}${product}`;
        attributes.push({ name });
        if (power < degree) addMultiples(`*${name}`, j, degree - power);
      }
    }
  };
  addMultiples('', features.length, highest);
  return attributes;
}
