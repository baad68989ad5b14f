// Prices diamonds on a log scale. SQL makes the features and the label, and turns the answer back.
import { client, resultOf, uploadSample } from './support/service.ts';

await uploadSample('diamonds', 'diamonds.csv');

const prepare = `SELECT
  ln(carat) AS ln_carat,
  cut IN ('Ideal', 'Premium') AS well_cut,
  CASE WHEN color <= 'F' THEN 'colourless' WHEN color <= 'H' THEN 'faint' ELSE 'tinted' END AS tint,
  regexp_extract(clarity, '[A-Z]+', 0) AS grade,
  ln(price) AS label
FROM __THIS__
WHERE price > 0 AND carat < 3`;

const { metrics } = await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'log-price',
      dataset: 'diamonds',
      split: { weights: [0.8, 0.2], seed: 42 },
      pipeline: {
        stages: [
          { type: 'SQLTransformer', id: 'prepare', statement: prepare },
          { type: 'RFormula', formula: 'label ~ .' },
          { type: 'LinearRegression' },
          {
            type: 'SQLTransformer',
            statement: 'SELECT round(exp(prediction)) AS prediction FROM __THIS__',
          },
        ],
      },
      evaluator: { type: 'RegressionEvaluator', labelCol: 'price' },
    },
  }),
);
console.log(metrics);

// No price is sent. The second diamond fails the WHERE on carat, so its answer is null.
const diamond = { carat: 0.7, cut: 'Ideal', color: 'G', clarity: 'VS1' };
console.log(
  await client.call('POST /v1/models/{ref}/predict', {
    path: { ref: 'log-price' },
    body: [diamond, { ...diamond, carat: 5 }],
  }),
);
