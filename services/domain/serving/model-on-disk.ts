import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { importFromDisk } from '../../../engine/formats/imports.ts';
import { prepareModel, type ServedModel } from './served-model.ts';

/** As an export names it. A file of any other name is version 1. */
const FILE_NAME =
  /^([A-Za-z0-9][\w.-]{0,62}?)(?:@(\d{1,9}))?(?:\.pipefit|\.spark|\.pmml)?(?:\.zip|\.tar\.gz|\.tgz)?$/i;

/** Loads a model file or a folder that Spark saved, or the only one of those in a folder. */
export async function loadFromDisk(path: string): Promise<ServedModel> {
  const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    throw new Error(`There is nothing at ${path}. Give a model file, or a folder that has one.`);
  });
  const file = found.isDirectory() && !isSparkFolder(path) ? await onlyModelIn(path) : path;
  const [, name = 'model', version = '1'] = FILE_NAME.exec(basename(resolve(file))) ?? [];
  return prepareModel({ name, version: Number(version) }, (await importFromDisk(file)).model);
}

/** A file named `metadata` is no such sign, which the trailing slash rules out. */
function isSparkFolder(path: string): boolean {
  return existsSync(join(path, 'metadata/'));
}

/** Hidden files are passed over: tar on macOS adds one beside each file. */
async function onlyModelIn(folder: string): Promise<string> {
  const visible = (await readdir(folder)).filter((name) => !name.startsWith('.')).sort();
  const named = visible.filter(
    (name) => /\.(pipefit|pmml|zip|tar\.gz|tgz)$/i.test(name) || isSparkFolder(join(folder, name)),
  );
  if (named.length === 1) return join(folder, named[0]);
  throw new Error(
    named.length === 0
      ? `${folder} has no model file: no .pipefit, .pmml, .zip or .tar.gz, and no folder that Spark saved.`
      : `${folder} has several model files: ${named.join(', ')}. Name the one to serve.`,
  );
}
