import type { Field } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import { largest } from '../../linalg/vectors.ts';
import { checkedNumbers } from '../../pipeline/training-columns.ts';

/** Beyond this, the label is far more likely an id or an amount than a class. */
export const MOST_CLASSES = 10_000;

/**
 * Labels that are all class numbers below `limit`. The label's attributes give the number of classes
 * where it has any, and its largest value otherwise.
 */
export function classLabels(
  frame: Frame,
  name: string,
  limit: number,
  advice = labelAdvice(frame.field(name), limit),
): { labels: Float64Array; numClasses: number } {
  const declared = frame.field(name).categories?.count;
  const bound = Math.min(limit, declared ?? limit);
  const isClass = (label: number): boolean =>
    Number.isInteger(label) && label >= 0 && label < bound;
  const classes = bound === 2 ? '0 or 1' : `a whole number from 0 to ${bound - 1}`;
  const rule = `A label must be ${classes} here. ${advice}`;
  const labels = checkedNumbers(frame, name, isClass, rule);
  return { labels, numClasses: declared ?? largest(labels) + 1 };
}

function labelAdvice({ categories, standsFor }: Field, limit: number): string {
  if ((categories?.count ?? 0) > limit) return `The label has ${categories?.count} classes.`;
  if (categories) return 'Leave the row out.';
  const numberer = standsFor === undefined ? 'A StringIndexer' : "RFormula's forceIndexLabel";
  return `${numberer} can number the labels.`;
}
