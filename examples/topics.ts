// Finds three topics in messages without their labels, and gives the topics of a new one.
import { messages } from './support/messages.ts';
import { client, resultOf } from './support/service.ts';

const rows = messages(2000).map(({ message }) => ({ message }));
await resultOf(client.call('POST /v1/datasets', { body: { name: 'inbox', rows } }));

await resultOf(
  client.call('POST /v1/trainings', {
    body: {
      model: 'topics',
      dataset: 'inbox',
      pipeline: {
        stages: [
          { type: 'RegexTokenizer', inputCol: 'message', outputCol: 'tokens', pattern: '\\W+' },
          { type: 'StopWordsRemover', inputCol: 'tokens', outputCol: 'words' },
          // A word that is in over three messages of ten belongs to no one topic.
          { type: 'CountVectorizer', inputCol: 'words', outputCol: 'features', maxDF: 0.3 },
          { type: 'LDA', k: 3, maxIter: 100, learningOffset: 10 },
        ],
      },
    },
  }),
);

const path = { ref: 'topics' };
const { stages } = await client.call('GET /v1/models/{ref}', { path });
const topics = stages.at(-1)?.summary?.topics as { topic: number; terms: string[] }[];
for (const { topic, terms } of topics)
  console.log(`topic ${topic}: ${terms.slice(0, 5).join(' ')}`);

const body = { message: 'I want a refund, as the invoice shows the wrong price.' };
console.log(await client.call('POST /v1/models/{ref}/predict', { path, body }));
