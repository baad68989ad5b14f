import type { Case, Table } from '../case.ts';
import { linearCases } from '../linear-tables.ts';
import { type Draws, generated, sparse } from '../tables.ts';

type Labeller = (signal: number, draw: Draws) => number;

/** The signal lies between about 1 and 4, so that every link keeps the mean in range. */
function rowsOf(
  label: Labeller,
  shape: (x: number[]) => unknown = (x) => x,
  weights = [1, 2, 4],
): Table {
  const columns = { features: 3, label: 'double', w: 'double', offset: 'double' } as const;
  return generated(columns, { rows: 80, seed: 21 }, (draw) => {
    const x = [draw.pick([0, 0, 1, 2]), 10 + 20 * draw.uniform(), draw.pick([0, draw.normal()])];
    const signal = 0.6 + 0.5 * x[0] + 0.06 * x[1] - 0.1 * x[2];
    return [shape(x), label(signal, draw), draw.pick(weights), draw.pick([0, 0.02, 0.05])];
  });
}

const amount: Labeller = (signal, draw) => signal * (0.5 + draw.uniform());
const events: Labeller = (signal, draw) => Math.floor(2.4 * signal * draw.uniform());
const claim: Labeller = (signal, draw) => draw.pick([0, 0.02, 1, 1, 1]) * amount(signal, draw);
const success: Labeller = (signal, draw) => Number(signal + draw.normal() > 2.2);
const share: Labeller = (signal, draw) => (success(signal, draw) + success(signal, draw)) / 2;

const FAMILIES = [
  ['gaussian', amount, ['identity', 'log', 'inverse']],
  ['binomial', success, ['logit', 'probit', 'cloglog']],
  ['poisson', events, ['log', 'identity', 'sqrt']],
  ['gamma', amount, ['inverse', 'identity', 'log']],
] as const;

const MEASURES = [
  'numIterations',
  'solver',
  'numInstances',
  'rank',
  'degreesOfFreedom',
  'residualDegreeOfFreedom',
  'residualDegreeOfFreedomNull',
  'deviance',
  'nullDeviance',
  'dispersion',
  'coefficientStandardErrors',
  'tValues',
  'pValues',
];
const type = 'GeneralizedLinearRegression';
const fitted = ['coefficients', 'intercept', 'numFeatures'];
const fit = linearCases(type, { fitted, summary: [...MEASURES, 'aic'], agreement: 'exact' });
const noAic = linearCases(type, { fitted, summary: MEASURES, agreement: 'exact' });
const adjusted = { weightCol: 'w', offsetCol: 'offset', linkPredictionCol: 'link' };
const tweedie = { family: 'tweedie' };

export const cases: Case[] = [
  ...FAMILIES.flatMap(([family, label, [, ...links]]) => [
    fit('plain', rowsOf(label), { family, ...adjusted }),
    ...links.map((link) => fit('plain', rowsOf(label), { family, link })),
    fit('sparse', rowsOf(label, sparse), { family, regParam: 0.2, weightCol: 'w' }),
  ]),
  fit('shares', rowsOf(share, undefined, [0, 2, 4]), { family: 'binomial', weightCol: 'w' }),
  fit('plain', rowsOf(events), { family: 'poisson', fitIntercept: false, offsetCol: 'offset' }),
  fit('fractions', rowsOf(amount), { family: 'poisson', maxIter: 1 }),
  fit('plain', rowsOf(amount), {
    fitIntercept: false,
    predictionCol: '',
    linkPredictionCol: 'link',
  }),
  noAic('zeros', rowsOf(claim), { ...tweedie, variancePower: 1.5, linkPower: 0, ...adjusted }),
  noAic('zeros', rowsOf(claim), { ...tweedie, variancePower: 1.2 }),
  noAic('plain', rowsOf(amount), { ...tweedie, variancePower: 3, linkPower: 0.3 }),
  fit('plain', rowsOf(events), { ...tweedie, variancePower: 1 }),
  fit('plain', rowsOf(amount), { ...tweedie, variancePower: 2, linkPower: 0.5 }),
  fit('plain', rowsOf(amount), tweedie),

  fit('zeros', rowsOf(claim), { family: 'gamma' }),
  fit('zeros', rowsOf(claim), { ...tweedie, variancePower: 2.5 }),
  fit(
    'negative',
    rowsOf(() => -1),
    { family: 'poisson' },
  ),
  fit('counts', rowsOf(events), { family: 'binomial' }),
  fit('plain', rowsOf(events), { family: 'poisson', link: 'logit' }),
  fit('plain', rowsOf(amount), { ...tweedie, variancePower: 0.5 }),
];
