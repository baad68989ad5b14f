import { readFile, stat } from 'node:fs/promises';
import { requireWidth } from '../frame/width.ts';
import type { Model } from '../pipeline/model.ts';
import type { TuningReport } from '../tuning/ranking.ts';
import { FILE_LIMITS, type Files, unreadableFile } from './files.ts';
import type { ModelFormat } from './formats.ts';
import { isModelFile, modelFromFiles } from './model-file.ts';
import { isXml } from './pmml/marks.ts';
import { isSparkModel } from './spark/layout.ts';
import { readFolder, unpack } from './unpack.ts';

export interface ImportedModel {
  readonly format: ModelFormat;
  readonly model: Model;
  /** How each setting did, where the file is the result of a search. */
  readonly tuning?: TuningReport;
  /** What had to be assumed, or was left behind. */
  readonly warnings: readonly string[];
}

/** Reads a model in any format, which it tells from the content. The bytes are not trusted. */
export async function importModel(bytes: Uint8Array, limits = FILE_LIMITS): Promise<ImportedModel> {
  const content = await unpack(bytes, limits);
  // SageMaker's model.tar.gz, for one, wraps a model that is a file itself.
  const isWrapper =
    !(content instanceof Uint8Array) &&
    content.size === 1 &&
    !isModelFile(content) &&
    !isSparkModel(content);
  return accept(isWrapper ? await unpack([...content.values()][0], limits) : content);
}

/** The same for a file, or for a folder that is a model. */
export async function importFromDisk(path: string): Promise<ImportedModel> {
  if (!(await stat(path)).isDirectory()) return importModel(await readFile(path));
  return accept(await readFolder(path, FILE_LIMITS));
}

async function accept(content: Files | Uint8Array): Promise<ImportedModel> {
  const imported = await recognise(content);
  // A few bytes can claim any size, and a scorer makes room for all of it.
  for (const { size = 0 } of imported.model.inputs) requireWidth(size, []);
  return imported;
}

async function recognise(content: Files | Uint8Array): Promise<ImportedModel> {
  if (!(content instanceof Uint8Array) && isModelFile(content)) {
    return { format: 'pipefit', model: await modelFromFiles(content), warnings: [] };
  }
  if (content instanceof Uint8Array && isXml(content)) {
    const { pmmlWarnings, readPmml } = await import('./pmml/import/stage.ts');
    const model = readPmml(content);
    return { format: 'pmml', model, warnings: pmmlWarnings(model) };
  }
  if (!(content instanceof Uint8Array) && isSparkModel(content)) {
    return (await import('./spark/read.ts')).readSparkModel(content);
  }
  throw unreadableFile(
    'The model file cannot be read: it is not a pipefit model file, PMML or a folder that Spark saved.',
  );
}
