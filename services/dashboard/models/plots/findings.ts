import type { FittedStage, Model } from '../../data/types.ts';

/* What the plots read of a fitted stage. The API leaves these open, as each stage has its own. */

export type Vector = readonly number[] | { readonly indices: number[]; readonly values: number[] };

export function entriesOf(vector: Vector): [index: number, value: number][] {
  if ('indices' in vector) return vector.indices.map((index, k) => [index, vector.values[k]]);
  return [...vector.entries()];
}

export interface Fitted {
  readonly numFeatures?: number;
  readonly featureNames?: readonly string[];
  readonly featureImportances?: Vector;
  readonly clusterCenters?: readonly Vector[];
  readonly clusterWeights?: readonly number[];
  readonly gaussians?: readonly { readonly mean: Vector }[];
  readonly threshold?: number;
  readonly coefficients?: Vector;
  readonly coefficientMatrix?: readonly Vector[];
  readonly intercept?: number;
  readonly numBoundaries?: number;
  readonly boundaries?: readonly number[];
  readonly predictions?: readonly number[];
  readonly layers?: readonly number[];
  readonly weights?: readonly number[];
  readonly pi?: readonly number[];
  readonly theta?: readonly Vector[];
  readonly sigma?: readonly Vector[];
  readonly numFreqItemsets?: number;
  readonly numAssociationRules?: number;
  readonly numTrainingRecords?: number;
  /** One for each class. */
  readonly models?: readonly Fitted[];
}

export interface Topic {
  readonly topic: number;
  readonly terms?: readonly string[];
  readonly termIndices: readonly number[];
  readonly termWeights: readonly number[];
}

export interface Summary {
  readonly logPerplexity?: number | string | null;
  readonly topics?: readonly Topic[];
  readonly warnings?: readonly string[];
  readonly roc?: { readonly FPR: number[]; readonly TPR: number[] };
  readonly pr?: { readonly recall: number[]; readonly precision: number[] };
  readonly confusionMatrix?: { readonly labels: string[]; readonly counts: number[][] };
  readonly clusterSizes?: readonly number[];
  readonly scoreHistogram?: { readonly edges: number[]; readonly counts: number[] };
  readonly numAnomalies?: number;
  readonly predictionSample?: {
    readonly label: number[];
    readonly prediction: number[];
    readonly feature?: number[];
  };
  readonly coefficientStandardErrors?: readonly number[];
  readonly tValues?: readonly number[];
  readonly pValues?: readonly number[];
  readonly deviance?: number;
  readonly nullDeviance?: number;
  readonly dispersion?: number;
  readonly aic?: number;
  readonly objectiveHistory?: readonly number[];
}

/** Of the last stage that has something to plot. */
export function findingsOf({ stages }: Model): { fitted: Fitted; summary: Summary } | undefined {
  const stage = stages.findLast(
    ({ summary, fitted }) =>
      summary || fitted.featureNames || fitted.numFeatures || fitted.associationRules,
  );
  return stage && { fitted: stage.fitted, summary: stage.summary ?? {} };
}

export function recommenderOf({ stages }: Model): FittedStage | undefined {
  return stages.findLast(({ fitted }) => fitted.numUsers !== undefined);
}
