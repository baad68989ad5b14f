import { chiSqSelector } from '../../../stages/feature/chi-sq-selector.ts';
import { elementwiseProduct } from '../../../stages/feature/elementwise-product.ts';
import { maxAbsScaler } from '../../../stages/feature/max-abs-scaler.ts';
import { minMaxScaler } from '../../../stages/feature/min-max-scaler.ts';
import { normalizer } from '../../../stages/feature/normalizer.ts';
import { pca } from '../../../stages/feature/pca.ts';
import { polynomialExpansion } from '../../../stages/feature/polynomial-expansion.ts';
import { robustScaler } from '../../../stages/feature/robust-scaler.ts';
import { standardScaler } from '../../../stages/feature/standard-scaler.ts';
import { univariateFeatureSelector } from '../../../stages/feature/univariate-feature-selector.ts';
import { varianceThresholdSelector } from '../../../stages/feature/variance-threshold-selector.ts';
import { vectorAssembler } from '../../../stages/feature/vector-assembler.ts';
import { vectorSizeHint } from '../../../stages/feature/vector-size-hint.ts';
import { vectorSlicer } from '../../../stages/feature/vector-slicer.ts';
import { converted, INTS } from '../cells.ts';
import { addedStage, declare, oneRow } from '../declaration.ts';
import { MATRIX, matrixOf, transposed, VECTOR } from '../linalg.ts';
import type { StageWriter } from '../pipeline-folder.ts';

/* The stages that make, rescale and narrow vectors. */

export const sparkAssembler = declare(vectorAssembler, 'feature.VectorAssembler');

export const sparkSizeHint = declare(vectorSizeHint, 'feature.VectorSizeHint', {
  width: (_, { size }) => size,
});

/** States a vector's size for the stages after it, and checks no row. */
export function sizeHint(inputCol: string, size: number): StageWriter {
  return addedStage(sparkSizeHint, { inputCol, size, handleInvalid: 'optimistic' });
}

/** Spark 3.0 saves the positions in the order of their scores. */
const selection = oneRow({
  selectedFeatures: converted(
    INTS,
    (positions) => positions.sort(),
    (positions) => positions,
  ),
});

/** A column for each component. */
const COMPONENTS = { pc: MATRIX, explainedVariance: VECTOR };

const sparkPca = declare(pca, 'feature.PCAModel', {
  read(saved) {
    const { pc, explainedVariance } = saved.row(COMPONENTS);
    return { pc: transposed(pc).values, explainedVariance };
  },
  write(folder, { params, fitted }) {
    folder.rows(COMPONENTS, [{ ...fitted, pc: transposed(matrixOf(fitted.pc, params.k)) }]);
  },
  width: ({ pc, explainedVariance }) => pc.length / explainedVariance.length,
});

export const VECTOR_STAGES = [
  sparkAssembler,
  sparkSizeHint,
  sparkPca,
  declare(standardScaler, 'feature.StandardScalerModel', {
    ...oneRow({ std: VECTOR, mean: VECTOR }),
    width: ({ mean }) => mean.length,
  }),
  declare(minMaxScaler, 'feature.MinMaxScalerModel', {
    ...oneRow({ originalMin: VECTOR, originalMax: VECTOR }),
    width: ({ originalMin }) => originalMin.length,
  }),
  declare(maxAbsScaler, 'feature.MaxAbsScalerModel', {
    ...oneRow({ maxAbs: VECTOR }),
    width: ({ maxAbs }) => maxAbs.length,
  }),
  declare(robustScaler, 'feature.RobustScalerModel', {
    ...oneRow({ range: VECTOR, median: VECTOR }),
    width: ({ median }) => median.length,
  }),
  declare(elementwiseProduct, 'feature.ElementwiseProduct', {
    width: (_, { scalingVec }) => scalingVec.length,
  }),
  declare(normalizer, 'feature.Normalizer'),
  declare(polynomialExpansion, 'feature.PolynomialExpansion'),
  declare(vectorSlicer, 'feature.VectorSlicer'),
  declare(chiSqSelector, 'feature.ChiSqSelectorModel', selection),
  declare(univariateFeatureSelector, 'feature.UnivariateFeatureSelectorModel', selection),
  declare(varianceThresholdSelector, 'feature.VarianceThresholdSelectorModel', selection),
];
