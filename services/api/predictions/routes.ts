import { z } from 'zod';
import { modelRefSchema } from '../../domain/names.ts';
import type { Routes } from '../api.ts';
import { documented } from '../docs/documented.ts';
import { predictQuerySchema } from './query.ts';
import { acceptRawBodies } from './raw-bodies.ts';
import { scorePrediction } from './scoring.ts';
import { scoringHandler } from './scoring-handler.ts';

const row = z.record(z.string(), z.unknown());

const TEXT_FORMATS = {
  'text/csv': z.string().describe('A header, then a line for each row.'),
  'application/x-ndjson': z.string().describe('A JSON object on each line.'),
};

const replies = { 'application/json': z.union([row, z.array(row.nullable())]), ...TEXT_FORMATS };

export const predictionRoutes: Routes = (api, context) => {
  acceptRawBodies(api);
  api.post(
    '/v1/models/:ref/predict',
    {
      config: {
        scope: 'predict',
        quiet: true,
        ...documented({ 'application/json': z.union([row, z.array(row)]), ...TEXT_FORMATS }),
      },
      schema: {
        tags: ['Predicting'],
        operationId: 'predict',
        summary: 'Score one row or many, in JSON, CSV or JSON Lines',
        params: z.object({ ref: modelRefSchema }),
        querystring: predictQuerySchema,
        response: {
          200: {
            description:
              "In the body's format, or in `format`. The header Pipefit-Model names the version.",
            content: Object.fromEntries(
              Object.entries(replies).map(([type, schema]) => [type, { schema }]),
            ),
          },
        },
      },
    },
    scoringHandler(context, ({ params }) => (params as { ref: string }).ref, scorePrediction),
  );
};
