import type { StageSpec } from '../../../engine/pipeline/spec.ts';
import type { ColumnProfile } from '../datasets/profile.ts';
import { useOf } from './column-use.ts';
import { ESTIMATORS, type Estimator } from './estimators.ts';

interface Ingredients {
  readonly estimator: Estimator;
  readonly label: ColumnProfile;
  readonly features: readonly ColumnProfile[];
  /** The names of all the dataset's columns. */
  readonly taken: readonly string[];
}

const DEFAULT_BINS = 32;
const WORD = '[\\p{L}\\p{M}\\p{N}]+';
const WORDS_FOR_LINEAR = 10_000;
const WORDS_FOR_TREES = 300;

/** A pipeline that takes a null in any scalar input, and a category that it never saw. */
export function stagesFor({ estimator, label, features, taken }: Ingredients): StageSpec[] {
  const { classifies, isLinear, params } = ESTIMATORS[estimator];
  const fresh = namer(taken);
  const stages: StageSpec[] = [];
  const withRole = (role: string): ColumnProfile[] =>
    features.filter((column) => useOf(column).role === role);
  /** Adds a stage that makes a column for each of `sources`, and returns their names. */
  const derive = (
    stage: StageSpec,
    sources: string[],
    suffix: string,
    inputCols = sources,
  ): string[] => {
    const outputCols = sources.map((name) => fresh(`${name}_${suffix}`));
    if (sources.length > 0) stages.push({ ...stage, inputCols, outputCols });
    return outputCols;
  };

  // Both skip the rows with no label. In alphabetical order, a retraining keeps each class's number.
  const labelCol = classifies ? fresh('label') : label.name;
  const skipping = { id: 'label', handleInvalid: 'skip' };
  if (classifies) {
    const columns = { inputCol: label.name, outputCol: labelCol };
    stages.push({ type: 'StringIndexer', ...skipping, ...columns, stringOrderType: 'alphabetAsc' });
  } else if (label.missing > 0) {
    stages.push({
      type: 'VectorAssembler',
      ...skipping,
      inputCols: [labelCol],
      outputCol: fresh('labelled'),
    });
  }

  const [numbers, categories, vectors] = ['number', 'category', 'vector'].map((role) =>
    withRole(role).map(({ name }) => name),
  );
  const filled = derive({ type: 'Imputer', strategy: 'median' }, numbers, 'filled');
  const indexed = derive(
    { type: 'StringIndexer', id: 'categories', handleInvalid: 'keep' },
    categories,
    'index',
  );
  const encoded = isLinear ? derive({ type: 'OneHotEncoder' }, categories, 'is', indexed) : indexed;
  const counted = withRole('text').map(({ name }) => {
    const { counting, outputCol } = wordCounting(name, fresh, isLinear);
    stages.push(...counting);
    return outputCol;
  });
  const featuresCol = fresh('features');
  stages.push({
    type: 'VectorAssembler',
    id: 'features',
    inputCols: [...filled, ...encoded, ...counted, ...vectors],
    outputCol: featuresCol,
  });

  const outputs = classifies ? ['prediction', 'rawPrediction', 'probability'] : ['prediction'];
  const renamed = outputs
    .map((name) => [`${name}Col`, fresh(name)])
    .filter(([, name]) => !outputs.includes(name));
  // Trees need a bin for each category. Twice that leaves room for more in a retraining.
  const bins = 2 * Math.max(0, ...withRole('category').map(({ distinct }) => distinct ?? 0));
  const binning = !isLinear && bins > DEFAULT_BINS && { maxBins: bins };
  return [
    ...stages,
    {
      type: estimator,
      featuresCol,
      labelCol,
      ...Object.fromEntries(renamed),
      ...params,
      ...binning,
    },
  ];
}

/** Stages that mark the common words of a text column, in any script. A null has none. */
function wordCounting(
  name: string,
  fresh: (wanted: string) => string,
  isLinear: boolean,
): { counting: StageSpec[]; outputCol: string } {
  const [text, words, outputCol] = ['text', 'words', 'has'].map((part) => fresh(`${name}_${part}`));
  const [from, to] = [name, text].map((column) => `\`${column.replaceAll('`', '``')}\``);
  const vocabSize = isLinear ? WORDS_FOR_LINEAR : WORDS_FOR_TREES;
  const counting = [
    { type: 'SQLTransformer', statement: `SELECT *, coalesce(${from}, '') AS ${to} FROM __THIS__` },
    { type: 'RegexTokenizer', inputCol: text, outputCol: words, pattern: WORD, gaps: false },
    { type: 'CountVectorizer', inputCol: words, outputCol, vocabSize, minDF: 2, binary: true },
  ];
  return { counting, outputCol };
}

/** Gives names that no other column has, ignoring case as Spark does. */
function namer(taken: readonly string[]): (wanted: string) => string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  return (wanted) => {
    let name = wanted;
    for (let number = 2; used.has(name.toLowerCase()); number++) name = `${wanted}_${number}`;
    used.add(name.toLowerCase());
    return name;
  };
}
