import type { Model } from '../pipeline/model.ts';
import { zipFiles } from './files.ts';
import { writeModelFile } from './model-file.ts';

interface Format {
  readonly description: string;
  readonly contentType: string;
  readonly extension: string;
  /** Refuses, by name, each stage or param that the format cannot hold. */
  write(model: Model): Promise<Uint8Array>;
}

/** The formats that a model goes in and out as. */
export const FORMATS = {
  pipefit: {
    description: 'the whole pipeline with its summaries, for another pipefit',
    contentType: 'application/zip',
    extension: 'pipefit',
    write: async (model) => writeModelFile(model),
  },
  spark: {
    description: "a zip of the folder that Spark's `PipelineModel.load` reads",
    contentType: 'application/zip',
    extension: 'spark.zip',
    write: async (model) => zipFiles((await import('./spark/write.ts')).writeSparkModel(model)),
  },
  pmml: {
    description: 'a PMML 4.4 document of the whole pipeline, for any evaluator',
    contentType: 'application/xml',
    extension: 'pmml',
    write: async (model) => (await import('./pmml/export/write.ts')).writePmml(model),
  },
} satisfies Record<string, Format>;

export type ModelFormat = keyof typeof FORMATS;
