import { z } from 'zod';
import {
  recommendationsSchema,
  recommendRequestSchema,
} from '../../../engine/serving/recommend.ts';
import { modelRefSchema } from '../../domain/names.ts';
import type { Routes } from '../api.ts';
import { documented } from '../docs/documented.ts';
import { acceptRawBodies } from '../predictions/raw-bodies.ts';
import { scoringHandler } from '../predictions/scoring-handler.ts';
import { scoreRecommendation } from './scoring.ts';

export const recommendationRoutes: Routes = (api, context) => {
  acceptRawBodies(api);
  api.post(
    '/v1/models/:ref/recommend',
    {
      config: {
        scope: 'predict',
        quiet: true,
        ...documented({ 'application/json': recommendRequestSchema }),
      },
      schema: {
        tags: ['Predicting'],
        operationId: 'recommend',
        summary: 'List the best items for a user, or the best users for an item',
        params: z.object({ ref: modelRefSchema }),
        response: { 200: recommendationsSchema },
      },
    },
    scoringHandler(context, ({ params }) => (params as { ref: string }).ref, scoreRecommendation),
  );
};
