import { importModel } from '../../../engine/formats/imports.ts';
import { writeModelFile } from '../../../engine/formats/model-file.ts';
import type { ImportResult } from '../../domain/models/imports.ts';
import { registerModel } from '../../domain/models/register.ts';
import { inTenths } from '../../domain/models/training-request.ts';
import { putObject } from '../../domain/objects.ts';
import { readObject } from '../../platform/objects/checked.ts';
import type { Handler } from '../handler.ts';

export const modelImport: Handler<'import'> = async (input, job) => {
  const started = performance.now();
  job.progress(0, 'reading the model');
  const { model, tuning, format, warnings } = await importModel(
    await readObject(job.objects, input.file),
  );

  const saving = performance.now();
  job.progress(0.8, 'saving');
  const file = await putObject(job, 'models', writeModelFile(model), job.jobId);
  return async (transaction): Promise<ImportResult> => {
    const version = { name: input.model, file, trained: { model, tuning, metrics: {} } };
    const result = await registerModel(transaction, version, input.promote);
    const timings = {
      loadMs: saving - started,
      fitMs: 0,
      evaluateMs: 0,
      saveMs: performance.now() - saving,
    };
    return { ...result, timings: inTenths(timings), format, warnings };
  };
};
