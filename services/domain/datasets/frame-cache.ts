import { LRUCache } from 'lru-cache';
import type { Column } from '../../../engine/frame/column.ts';
import { Frame } from '../../../engine/frame/frame.ts';
import type { Workspace } from '../../platform/duckdb.ts';
import type { ObjectStore } from '../../platform/objects/object-store.ts';
import { reclaimChunks } from '../memory.ts';
import type { DatasetVersion } from './dataset.ts';
import { readFrame } from './frame-io.ts';
import { openTable } from './open-table.ts';

/** Recently decoded columns. Versions never change, so nothing here goes stale. */
export class FrameCache {
  readonly #objects: ObjectStore;
  readonly #columns: LRUCache<string, Column>;

  constructor(objects: ObjectStore, maxBytes: number) {
    this.#objects = objects;
    this.#columns = new LRUCache<string, Column>({ maxSize: maxBytes, sizeCalculation: bytesOf });
  }

  /** The named columns, by default all, in the dataset's order. */
  async load(
    dataset: DatasetVersion,
    workspace: Workspace,
    names?: readonly string[],
  ): Promise<Frame> {
    const fields = dataset.fields.filter(({ name }) => names?.includes(name) ?? true);
    const keyOf = (name: string): string => `${dataset.id}/${name}`;
    const columns = new Map(fields.map(({ name }) => [name, this.#columns.get(keyOf(name))]));
    const missing = fields.map(({ name }) => name).filter((name) => !columns.get(name));
    if (missing.length > 0) {
      const table = await openTable(this.#objects, dataset, workspace.scratch);
      const decoded = await readFrame(table, workspace, missing);
      for (const name of missing) {
        columns.set(name, decoded.column(name));
        this.#columns.set(keyOf(name), decoded.column(name));
      }
      await reclaimChunks(workspace);
    }
    const named = fields.map((field) => ({ field, column: columns.get(field.name) as Column }));
    return Frame.of(dataset.rowCount, named);
  }
}

/** About what a string, an array or an object costs beyond its content. */
const OVERHEAD_BYTES = 32;

function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value === 'string') return OVERHEAD_BYTES + 2 * value.length;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + bytesOf(part), OVERHEAD_BYTES);
}
