import type { Model } from '../../data/types.ts';

/* What the plots read of a fitted stage. The API leaves these open, as each stage has its own. */

export type Vector = readonly number[] | { readonly indices: number[]; readonly values: number[] };

export interface Fitted {
  readonly numFeatures?: number;
  readonly featureNames?: readonly string[];
  readonly featureImportances?: Vector;
  readonly coefficients?: Vector;
  readonly coefficientMatrix?: readonly Vector[];
}

export interface Summary {
  readonly roc?: { readonly FPR: number[]; readonly TPR: number[] };
  readonly pr?: { readonly recall: number[]; readonly precision: number[] };
  readonly confusionMatrix?: { readonly labels: string[]; readonly counts: number[][] };
  readonly predictionSample?: { readonly label: number[]; readonly prediction: number[] };
  readonly objectiveHistory?: readonly number[];
}

/** Of the last stage that has something to plot. */
export function findingsOf({ stages }: Model): { fitted: Fitted; summary: Summary } | undefined {
  const stage = stages.findLast(
    ({ summary, fitted }) => summary || fitted.featureNames || fitted.associationRules,
  );
  return stage && { fitted: stage.fitted, summary: stage.summary ?? {} };
}
