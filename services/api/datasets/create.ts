import { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { parse } from '../../../engine/validation/parse.ts';
import { datasetResultSchema } from '../../domain/datasets/dataset.ts';
import { DATASET_REQUESTS, datasetOptionsSchema } from '../../domain/datasets/requests.ts';
import { submitDataset, submitUpload } from '../../domain/datasets/submit.ts';
import { receiveFile } from '../../domain/datasets/upload.ts';
import type { Job } from '../../domain/jobs/job.ts';
import { nameSchema } from '../../domain/names.ts';
import { Problem } from '../../domain/problems.ts';
import type { ApiContext, Routes } from '../api.ts';
import { documented, FILE } from '../docs/documented.ts';
import { jobSchemas, originOf, replyWithJob, waitQuerySchema } from '../http/job-reply.ts';
import { parseJson } from '../http/json.ts';
import { acceptUploads, withUpload } from '../http/uploads.ts';
import { arrayText, readJsonRequest } from './json-request.ts';

const describedSchema = z.strictObject({
  name: nameSchema,
  options: datasetOptionsSchema.default({}),
});
const optionsText = z.string().optional().describe('Options for reading the file, as JSON text.');

export const createDatasetRoute: Routes = async (api, context) => {
  await acceptUploads(api);
  api.post(
    '/v1/datasets',
    {
      config: {
        scope: 'write',
        ...documented({
          'application/json': z.union(Object.values(DATASET_REQUESTS)),
          'multipart/form-data': z.object({
            name: nameSchema,
            file: z.array(FILE).min(1),
            options: optionsText,
          }),
          'application/octet-stream': FILE,
        }),
      },
      schema: {
        tags: ['Datasets'],
        operationId: 'createDataset',
        summary: 'Add a dataset version',
        ...jobSchemas(datasetResultSchema),
        querystring: waitQuerySchema.extend({
          name: nameSchema.optional().describe('With a name here, the whole body is the file.'),
          options: optionsText,
        }),
      },
    },
    async (request, reply) => {
      const { wait, ...query } = request.query;
      const isUpload = request.isMultipart() || query.name !== undefined;
      const job = await (isUpload ? fromUpload : fromJson)(context, request, query);
      return replyWithJob(context, reply, job, wait);
    },
  );
};

interface Query {
  readonly name?: string;
  readonly options?: string;
}

function fromUpload(context: ApiContext, request: FastifyRequest, query: Query): Promise<Job> {
  return withUpload(context, request, ({ files, fields }) => {
    const { options: given, ...rest }: Record<string, unknown> = { ...query, ...fields };
    const options = typeof given === 'string' ? parseJson(given, 'options') : given;
    const upload = { ...parse(describedSchema, { ...rest, options }), files };
    return submitUpload(context, upload, originOf(request));
  });
}

async function fromJson(context: ApiContext, request: FastifyRequest, query: Query): Promise<Job> {
  const { asked, bytes } = await readJsonRequest(request);
  if (query.options !== undefined) {
    throw Problem.at(
      'invalid-request',
      '/options',
      'Put the options in the body, beside the name.',
    );
  }
  if (!('rows' in asked)) return submitDataset(context, asked, originOf(request));
  const file = await receiveFile(context, 'rows.json', Readable.from(arrayText(bytes, 'rows')));
  const upload = { name: asked.name, options: asked.options, files: [file] };
  return submitUpload(context, upload, originOf(request));
}
