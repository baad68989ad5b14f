import {
  CLASSES,
  COLOURS,
  call,
  classOutput,
  constant,
  derived,
  ensemble,
  gbmTree,
  ref,
  schema,
} from './markup.ts';

/* The models of R's pmml package that lean on outputs, chains and extensions. */

const NUMBER = 'optype="continuous" dataType="double"';

const predicted = (name: string): string =>
  `<OutputField name="${name}" ${NUMBER} feature="predictedValue"/>`;

const computed = (name: string, expression: string, more = ''): string =>
  `<OutputField name="${name}" ${NUMBER} feature="transformedValue" ${more}>${expression}</OutputField>`;

const appended = (markup: string, parent: string, children: string): string =>
  markup.replace(`</${parent}>`, `${children}$&`);

const miningFields = (names: readonly string[]): string =>
  names.map((name) => `<MiningField name="${name}"/>`).join('');

/** The softmax of one of `scores` for each class, after `trees`. */
function chain(trees: readonly string[], head: string, scores: readonly string[]): string {
  const tables = CLASSES.map(
    (label, k) =>
      `<RegressionTable intercept="0" targetCategory="${label}"><NumericPredictor name="${scores[k]}" coefficient="1"/></RegressionTable>`,
  );
  const last = `<RegressionModel functionName="classification" normalizationMethod="softmax">${head}${tables.join('')}</RegressionModel>`;
  const segments = [...trees, last].map(
    (model, i) => `<Segment id="${i + 1}"><True/>${model}</Segment>`,
  );
  return `<MiningModel functionName="classification">${schema('kind')}${classOutput()}<Segmentation multipleModelMethod="modelChain">${segments.join('')}</Segmentation></MiningModel>`;
}

export const GBM_INTERCEPT = appended(
  ensemble('sum', [gbmTree('x', 0), gbmTree('y', 2)]),
  'Output',
  computed('shifted', call('+', ref('value'), constant(20))),
);

/** Each tree adds to its class's running total, which an output of the whole reads from its segment. */
function gbmClasses(): string {
  const totals = CLASSES.map((label) => `total ${label}`);
  const trees = CLASSES.flatMap((label, k) => {
    const [first, second] = [`first ${label}`, `second ${label}`];
    const adding = predicted(second) + computed(totals[k], call('+', ref(first), ref(second)));
    const reading = appended(schema('kind'), 'MiningSchema', miningFields([first]));
    return [
      gbmTree('x', k - 1, `${schema('kind')}<Output>${predicted(first)}</Output>`),
      gbmTree('y', 6 - 2 * k, `${reading}<Output>${adding}</Output>`),
    ];
  });
  const links = totals.map((total, k) =>
    computed(`link ${CLASSES[k]}`, ref(total), `segmentId="${2 * k + 2}"`),
  );
  const head = `<MiningSchema>${miningFields(totals)}</MiningSchema>${classOutput()}`;
  return appended(chain(trees, head, totals), 'Output', links.join(''));
}

export const GBM_CLASSES = gbmClasses();

/** The classes take turns at the trees, and the last segment adds up those of each. */
function xgboost(): string {
  const leaves = Array.from({ length: 2 * CLASSES.length }, (_, i) => `tree ${i}`);
  const trees = leaves.map((name, i) =>
    gbmTree(i % 2 ? 'y' : 'x', i - 1, `${schema('kind')}<Output>${predicted(name)}</Output>`),
  );
  const sums = CLASSES.map((label) => `sum ${label}`);
  const adding = sums.map((name, k) =>
    derived(name, call('sum', ref(leaves[k]), ref(leaves[k + CLASSES.length]))),
  );
  const head = `<MiningSchema>${miningFields(leaves)}</MiningSchema><LocalTransformations>${adding.join('')}</LocalTransformations>`;
  return chain(trees, head, sums);
}

export const XGBOOST = xgboost();

function counts(...byClass: number[]): string {
  const entries = byClass.map((n, k) => `<TargetValueCount value="${CLASSES[k]}" count="${n}"/>`);
  return `<TargetValueCounts>${entries.join('')}</TargetValueCounts>`;
}

function gaussian(field: string, ...curves: [mean: number, variance: number][]): string {
  const stats = curves.map(
    ([mean, variance], k) =>
      `<TargetValueStat value="${CLASSES[k]}"><GaussianDistribution mean="${mean}" variance="${variance}"/></TargetValueStat>`,
  );
  return `<BayesInput fieldName="${field}"><TargetValueStats>${stats.join('')}</TargetValueStats></BayesInput>`;
}

/** `wrap` goes around each numeric input. */
export function naiveBayes(wrap = (input: string): string => input): string {
  const numeric = [
    gaussian('x', [-1, 0.5], [0.5, 2], [2, 0.25]),
    gaussian('y', [1, 1], [4, 3], [6, 0.75]),
  ];
  const pairs = [counts(7, 2, 0), counts(2, 9.5, 1), counts(1, 0, 4)].map(
    (own, i) => `<PairCounts value="${COLOURS[i]}">${own}</PairCounts>`,
  );
  return `<NaiveBayesModel functionName="classification" threshold="0.001">${schema('kind')}${classOutput()}
<BayesInputs>${numeric.map(wrap).join('')}<BayesInput fieldName="colour">${pairs.join('')}</BayesInput></BayesInputs>
<BayesOutput fieldName="kind">${counts(10, 14, 6)}</BayesOutput></NaiveBayesModel>`;
}
