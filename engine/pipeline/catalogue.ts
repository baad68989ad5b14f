import { isolationForest } from '../stages/anomaly/isolation-forest.ts';
import { decisionTreeClassifier } from '../stages/classification/decision-tree-classifier.ts';
import { gbtClassifier } from '../stages/classification/gbt-classifier.ts';
import { linearSvc } from '../stages/classification/linear-svc.ts';
import { logisticRegression } from '../stages/classification/logistic-regression.ts';
import { multilayerPerceptronClassifier } from '../stages/classification/multilayer-perceptron-classifier.ts';
import { naiveBayes } from '../stages/classification/naive-bayes.ts';
import { oneVsRest } from '../stages/classification/one-vs-rest.ts';
import { randomForestClassifier } from '../stages/classification/random-forest-classifier.ts';
import { bisectingKMeans } from '../stages/clustering/bisecting-kmeans.ts';
import { gaussianMixture } from '../stages/clustering/gaussian-mixture.ts';
import { kMeans } from '../stages/clustering/kmeans.ts';
import { lda } from '../stages/clustering/lda.ts';
import { binarizer } from '../stages/feature/binarizer.ts';
import { bucketizer } from '../stages/feature/bucketizer.ts';
import { chiSqSelector } from '../stages/feature/chi-sq-selector.ts';
import { elementwiseProduct } from '../stages/feature/elementwise-product.ts';
import { featureHasher } from '../stages/feature/feature-hasher.ts';
import { imputer } from '../stages/feature/imputer.ts';
import { indexToString } from '../stages/feature/index-to-string.ts';
import { interaction } from '../stages/feature/interaction.ts';
import { maxAbsScaler } from '../stages/feature/max-abs-scaler.ts';
import { minMaxScaler } from '../stages/feature/min-max-scaler.ts';
import { normalizer } from '../stages/feature/normalizer.ts';
import { oneHotEncoder } from '../stages/feature/one-hot-encoder.ts';
import { pca } from '../stages/feature/pca.ts';
import { polynomialExpansion } from '../stages/feature/polynomial-expansion.ts';
import { quantileDiscretizer } from '../stages/feature/quantile-discretizer.ts';
import { rFormula } from '../stages/feature/rformula.ts';
import { robustScaler } from '../stages/feature/robust-scaler.ts';
import { sqlTransformer } from '../stages/feature/sql-transformer.ts';
import { standardScaler } from '../stages/feature/standard-scaler.ts';
import { stringIndexer } from '../stages/feature/string-indexer.ts';
import { targetEncoder } from '../stages/feature/target-encoder.ts';
import { countVectorizer } from '../stages/feature/text/count-vectorizer.ts';
import { hashingTf } from '../stages/feature/text/hashing-tf.ts';
import { idf } from '../stages/feature/text/idf.ts';
import { nGram } from '../stages/feature/text/ngram.ts';
import { regexTokenizer } from '../stages/feature/text/regex-tokenizer.ts';
import { stopWordsRemover } from '../stages/feature/text/stop-words-remover.ts';
import { tokenizer } from '../stages/feature/text/tokenizer.ts';
import { univariateFeatureSelector } from '../stages/feature/univariate-feature-selector.ts';
import { varianceThresholdSelector } from '../stages/feature/variance-threshold-selector.ts';
import { vectorAssembler } from '../stages/feature/vector-assembler.ts';
import { vectorIndexer } from '../stages/feature/vector-indexer.ts';
import { vectorSizeHint } from '../stages/feature/vector-size-hint.ts';
import { vectorSlicer } from '../stages/feature/vector-slicer.ts';
import { als } from '../stages/recommendation/als.ts';
import { fpGrowth } from '../stages/recommendation/fp-growth.ts';
import { decisionTreeRegressor } from '../stages/regression/decision-tree-regressor.ts';
import { gbtRegressor } from '../stages/regression/gbt-regressor.ts';
import { generalizedLinearRegression } from '../stages/regression/generalized-linear-regression.ts';
import { isotonicRegression } from '../stages/regression/isotonic-regression.ts';
import { linearRegression } from '../stages/regression/linear-regression.ts';
import { randomForestRegressor } from '../stages/regression/random-forest-regressor.ts';
import type { Stage } from './stage.ts';

/** Every kind of stage, in alphabetical order. */
export const STAGES: readonly Stage[] = [
  als,
  binarizer,
  bisectingKMeans,
  bucketizer,
  chiSqSelector,
  countVectorizer,
  decisionTreeClassifier,
  decisionTreeRegressor,
  elementwiseProduct,
  featureHasher,
  fpGrowth,
  gaussianMixture,
  gbtClassifier,
  gbtRegressor,
  generalizedLinearRegression,
  hashingTf,
  idf,
  imputer,
  indexToString,
  interaction,
  isolationForest,
  isotonicRegression,
  kMeans,
  lda,
  linearRegression,
  linearSvc,
  logisticRegression,
  maxAbsScaler,
  minMaxScaler,
  multilayerPerceptronClassifier,
  naiveBayes,
  nGram,
  normalizer,
  oneHotEncoder,
  oneVsRest,
  pca,
  polynomialExpansion,
  quantileDiscretizer,
  randomForestClassifier,
  randomForestRegressor,
  regexTokenizer,
  rFormula,
  robustScaler,
  sqlTransformer,
  standardScaler,
  stopWordsRemover,
  stringIndexer,
  targetEncoder,
  tokenizer,
  univariateFeatureSelector,
  varianceThresholdSelector,
  vectorAssembler,
  vectorIndexer,
  vectorSizeHint,
  vectorSlicer,
];
