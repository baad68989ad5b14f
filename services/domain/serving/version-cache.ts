import { LRUCache } from 'lru-cache';
import { openModelFile } from '../../../engine/formats/model-file.ts';
import { footprint } from '../../../engine/serving/footprint.ts';
import { readObject } from '../../platform/objects/checked.ts';
import { isOutage } from '../../platform/outage.ts';
import type { Stores } from '../context.ts';
import { readBaseline } from '../drift/baselines.ts';
import type { DriftRecorder } from '../drift/recorder.ts';
import type { ModelHandle } from '../models/registry.ts';
import { fixedReference } from '../names.ts';
import { Problem } from '../problems.ts';
import { prepareModel, type ServedModel } from './served-model.ts';

/** What the closures and caches of even the smallest model take. */
const LEAST_BYTES = 2 ** 16;

/** Loaded model versions by id, within a budget of bytes. The least recently used go first. */
export class VersionCache {
  /** How many times a model file has been read. */
  loads = 0;
  readonly #stores: Stores;
  readonly #drift: DriftRecorder;
  readonly #loaded: LRUCache<string, ServedModel>;
  readonly #loading = new Map<string, Promise<ServedModel>>();

  constructor(stores: Stores, drift: DriftRecorder) {
    this.#stores = stores;
    this.#drift = drift;
    const budget = stores.settings.modelCacheBytes;
    this.#loaded = new LRUCache({
      maxSize: budget,
      // A model over the whole budget is kept alone, not read again for every request.
      sizeCalculation: ({ model }) => Math.min(budget, LEAST_BYTES + footprint(model)),
    });
  }

  get bytes(): number {
    return this.#loaded.calculatedSize;
  }

  get(id: string): ServedModel | undefined {
    return this.#loaded.get(id);
  }

  has(id: string): boolean {
    return this.#loaded.has(id);
  }

  drop(id: string): void {
    this.#loaded.delete(id);
  }

  /** Callers that ask for one version at once share one load. */
  async load(version: ModelHandle): Promise<ServedModel> {
    const { id } = version;
    const known = this.#loaded.get(id) ?? this.#loading.get(id);
    if (known) return known;
    const loading = this.#read(version).finally(() => this.#loading.delete(id));
    this.#loading.set(id, loading);
    return loading;
  }

  async #read(version: ModelHandle): Promise<ServedModel> {
    const { db, objects, log } = this.#stores;
    this.loads++;
    try {
      const baseline = await readBaseline(db, version.id);
      const model = await openModelFile(await readObject(objects, version.file));
      const served = prepareModel(version, model, (predictor) => {
        if (baseline) this.#drift.watch(predictor, version.id, baseline);
      });
      this.#loaded.set(version.id, served);
      return served;
    } catch (err) {
      if (isOutage(err)) throw err;
      const model = fixedReference(version);
      log.error({ err, model }, 'could not load a model');
      const detail = `${model} cannot be loaded: its file is missing, damaged or from a newer release. The log has the cause.`;
      throw new Problem('unavailable', detail);
    }
  }
}
