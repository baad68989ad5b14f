// Tells penguins apart with naive Bayes, and with whichever classifier does best one class at a time.
import { client, resultOf, uploadSample } from './support/service.ts';

await uploadSample('penguins', 'penguins.csv');

const formula = {
  type: 'RFormula',
  formula: 'species ~ culmen_length_mm + culmen_depth_mm + flipper_length_mm + body_mass_g',
  handleInvalid: 'skip',
} as const;
const request = { dataset: 'penguins', split: { weights: [0.7, 0.3], seed: 42 } };

await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      ...request,
      model: 'bayes',
      pipeline: { stages: [formula, { type: 'NaiveBayes', modelType: 'gaussian' }] },
    },
  }),
);
await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      ...request,
      model: 'one-vs-rest',
      pipeline: { stages: [formula, { type: 'OneVsRest', id: 'ovr' }] },
      tuning: {
        type: 'CrossValidator',
        grid: {
          'ovr.classifier': [{ type: 'LinearSVC' }, { type: 'LogisticRegression' }],
          'ovr.classifier.regParam': [0.01, 1],
        },
      },
    },
  }),
);

const penguin = {
  culmen_length_mm: 47.5,
  culmen_depth_mm: 15,
  flipper_length_mm: 217,
  body_mass_g: 5100,
};
for (const ref of ['bayes', 'one-vs-rest']) {
  const { metrics, tuning } = await client.call('GET /v1/models/{ref}', { path: { ref } });
  console.log(ref, { accuracy: metrics.test?.accuracy }, tuning?.best ?? '');
  console.log(await client.call('POST /v1/models/{ref}/predict', { path: { ref }, body: penguin }));
}
