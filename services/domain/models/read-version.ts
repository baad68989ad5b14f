import { openModelFile } from '../../../engine/formats/model-file.ts';
import type { Model } from '../../../engine/pipeline/model.ts';
import { readObject } from '../../platform/objects/checked.ts';
import type { ObjectStore } from '../../platform/objects/object-store.ts';
import type { ModelHandle } from './registry.ts';

/** A version's fitted pipeline, from its file. */
export async function readVersion(
  objects: ObjectStore,
  { file }: Pick<ModelHandle, 'file'>,
): Promise<Model> {
  return openModelFile(await readObject(objects, file));
}
