// Learns which team a message is for, and routes a new sentence.
import { messages } from './support/messages.ts';
import { client, resultOf } from './support/service.ts';

await resultOf(
  client.call('POST /v1/datasets', { body: { name: 'messages', rows: messages(2000) } }),
);

const { metrics } = await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'router',
      dataset: 'messages',
      split: { weights: [0.8, 0.2], seed: 42 },
      pipeline: {
        stages: [
          { type: 'StringIndexer', inputCol: 'team', outputCol: 'label' },
          { type: 'RegexTokenizer', inputCol: 'message', outputCol: 'tokens', pattern: '\\W+' },
          { type: 'StopWordsRemover', inputCol: 'tokens', outputCol: 'words' },
          { type: 'CountVectorizer', inputCol: 'words', outputCol: 'counts', minDF: 2 },
          { type: 'IDF', inputCol: 'counts', outputCol: 'features' },
          { type: 'LogisticRegression', regParam: 0.01 },
        ],
      },
    },
  }),
);
console.log(metrics);

const body = { message: 'The courier left my parcel at the wrong address.' };
console.log(await client.call('POST /v1/models/{ref}/predict', { path: { ref: 'router' }, body }));
