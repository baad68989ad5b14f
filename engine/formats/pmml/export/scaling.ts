import { elementwiseProduct } from '../../../stages/feature/elementwise-product.ts';
import { imputer } from '../../../stages/feature/imputer.ts';
import { maxAbsRescaling, maxAbsScaler } from '../../../stages/feature/max-abs-scaler.ts';
import { minMaxScaler } from '../../../stages/feature/min-max-scaler.ts';
import { normalizer } from '../../../stages/feature/normalizer.ts';
import { pca } from '../../../stages/feature/pca.ts';
import type { Rescaling } from '../../../stages/feature/rescaling.ts';
import { robustRescaling, robustScaler } from '../../../stages/feature/robust-scaler.ts';
import { standardRescaling, standardScaler } from '../../../stages/feature/standard-scaler.ts';
import type { Draft } from './draft.ts';
import {
  anyMayBeMissing,
  apply,
  joined,
  type Operand,
  type Term,
  unlessMissing,
  weightedSum,
  whenPresent,
} from './expressions.ts';
import { type Context, type Writer, wantedPairs, writer } from './writer.ts';

type Mapping = Context<{ readonly inputCol: string; readonly outputCol: string }, unknown>;

function mapEach({ params, draft }: Mapping, map: (item: Operand, j: number) => Term): void {
  const items = draft
    .vector(params.inputCol)
    .map((item, j) => draft.derive(map(item, j), { mayBeMissing: item.mayBeMissing }));
  draft.setVector(params.outputCol, items);
}

function rescale(context: Mapping, { shifts, scales }: Rescaling): void {
  mapEach(context, (item, j) => apply('*', shifts ? apply('-', item, shifts[j]) : item, scales[j]));
}

/** `value`, or 1 in place of 0. */
function asDivisor(draft: Draft, term: Term): Operand {
  const value = draft.derive(term);
  return draft.derive(apply('if', apply('equal', value, 0), 1, value));
}

function norm(draft: Draft, items: readonly Operand[], p: number): Term {
  const sizes = items.map((item) => apply('abs', item));
  if (p === Infinity) return joined('max', sizes);
  // Powers of the values themselves would leave a double's range once p is large.
  const largest = apply('min', joined('max', sizes), Number.MAX_VALUE);
  const unit = p > 2 ? asDivisor(draft, largest) : 1;
  const powers = sizes.map((size) => apply('pow', unit === 1 ? size : apply('/', size, unit), p));
  return whenPresent(items, apply('*', unit, apply('pow', joined('sum', powers), 1 / p)));
}

export const SCALING_WRITERS: readonly Writer[] = [
  writer(imputer, (context) => {
    const { params, fitted, draft, field } = context;
    const marker = Number(params.missingValue);
    for (const { input, output, index } of wantedPairs(context)) {
      const value = draft.scalar(input);
      const exact = fitted.surrogates[index];
      const surrogate = field(input).type === 'long' ? Math.trunc(exact) : exact;
      const present = Number.isNaN(marker)
        ? value
        : apply('if', apply('equal', value, marker), surrogate, value);
      const filled = unlessMissing(value, surrogate, present);
      draft.setScalar(output, draft.derive(filled, { mayBeMissing: false }));
    }
  }),

  writer(standardScaler, (it) => rescale(it, standardRescaling(it.params, it.fitted))),
  writer(robustScaler, (it) => rescale(it, robustRescaling(it.params, it.fitted))),
  writer(maxAbsScaler, (it) => rescale(it, maxAbsRescaling(it.fitted.maxAbs))),
  writer(elementwiseProduct, (it) => mapEach(it, (x, j) => apply('*', x, it.params.scalingVec[j]))),

  writer(minMaxScaler, (context) => {
    const { min, max } = context.params;
    const { originalMin, originalMax } = context.fitted;
    mapEach(context, (item, j) => {
      const range = originalMax[j] - originalMin[j];
      if (range === 0) return whenPresent([item], (min + max) / 2);
      return apply('+', apply('*', apply('-', item, originalMin[j]), (max - min) / range), min);
    });
  }),

  writer(normalizer, ({ params, draft }) => {
    const items = draft.vector(params.inputCol);
    const divisor = asDivisor(draft, norm(draft, items, Number(params.p)));
    const traits = { mayBeMissing: anyMayBeMissing(items) };
    const scaled = items.map((item) => draft.derive(apply('/', item, divisor), traits));
    draft.setVector(params.outputCol, scaled);
  }),

  writer(pca, ({ params, fitted: { pc }, draft }) => {
    const items = draft.vector(params.inputCol);
    const traits = { mayBeMissing: anyMayBeMissing(items) };
    const components = Array.from({ length: params.k }, (_, i) =>
      draft.derive(weightedSum(items, pc.subarray(i * items.length)), traits),
    );
    draft.setVector(params.outputCol, components);
  }),
];
