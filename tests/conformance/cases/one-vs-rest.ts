import type { Case } from '../case.ts';
import { denseTable, linearCases, sparseTable } from '../linear-tables.ts';

const third = ([a, b]: readonly number[]): number => (b > 0.8 ? 2 : Number(a > 0));
const plain = denseTable(third);
const thin = sparseTable(third);

/** pyspark's OneVsRest does not mark its prediction as a category. Ours does, as each classifier's. */
const arrange: Case['arrange'] = ({ arities: _, ...answer }) => answer;
const ask = linearCases('OneVsRest', {});
const fit: typeof ask = (subject, table, params) => ask(subject, table, params, { arrange });
const logistic = { type: 'LogisticRegression', regParam: 0.05, maxIter: 8 };

export const cases: Case[] = [
  fit('dense', plain, { classifier: logistic }),
  fit('dense', plain, { classifier: logistic, weightCol: 'w', predictionCol: 'class' }),
  fit('sparse', thin, { classifier: { type: 'LinearSVC', regParam: 0.1, maxIter: 5 } }),
  fit('sparse', thin, { classifier: { type: 'NaiveBayes' }, weightCol: 'w' }),
  fit('dense', plain, { classifier: { type: 'GBTClassifier', maxIter: 2, maxDepth: 2 } }),
  fit('dense', plain, { classifier: { type: 'DecisionTreeClassifier', maxDepth: 2 } }),
  fit('sparse', thin, {
    classifier: { type: 'MultilayerPerceptronClassifier', layers: [8, 3, 2], maxIter: 4, seed: 1 },
  }),
  fit(
    'two classes',
    denseTable(([a]) => Number(a > 0)),
    { classifier: logistic },
  ),
  fit('negative counts', plain, { classifier: { type: 'NaiveBayes' } }),
];
