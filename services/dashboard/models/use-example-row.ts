import type { Model, Row } from '../data/types.ts';
import { useApi } from '../data/use-api.ts';

/** The first row that trained a version, to start a form with. An imported one has none. */
export function useExampleRow({ dataset }: Model): Row | undefined {
  return useApi(
    'GET /v1/datasets/{ref}/rows',
    { path: { ref: dataset ?? '' }, query: { limit: 1 } },
    { enabled: dataset !== null },
  ).data?.items[0];
}
