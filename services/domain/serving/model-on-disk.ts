import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { importFromDisk } from '../../../engine/formats/imports.ts';
import { prepareModel, type ServedModel } from './served-model.ts';

/** As an export names it. A file of any other name is version 1. */
const FILE_NAME = /^([A-Za-z0-9][\w.-]{0,62}?)(?:@(\d{1,9}))?(?:\.pipefit)?(?:\.zip)?$/i;

/** Loads a model file, or the only one in a folder. */
export async function loadFromDisk(path: string): Promise<ServedModel> {
  const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    throw new Error(`There is nothing at ${path}. Give a model file, or a folder that has one.`);
  });
  const file = found.isDirectory() ? await onlyModelIn(path) : path;
  const [, name = 'model', version = '1'] = FILE_NAME.exec(basename(file)) ?? [];
  return prepareModel({ name, version: Number(version) }, (await importFromDisk(file)).model);
}

/** Hidden files are passed over: tar on macOS adds one beside each file. */
async function onlyModelIn(folder: string): Promise<string> {
  const visible = (await readdir(folder)).filter((name) => !name.startsWith('.')).sort();
  const named = visible.filter((name) => /\.(pipefit|zip)$/i.test(name));
  if (named.length === 1) return join(folder, named[0]);
  throw new Error(
    named.length === 0
      ? `${folder} has no model file: none of its names ends in .pipefit or .zip.`
      : `${folder} has several model files: ${named.join(', ')}. Name the one to serve.`,
  );
}
